import { Button, Checkbox, Field, Select } from "@fluentui/react-components";
import { type ReactNode, useCallback, useState } from "react";
import { unpack } from "../../../cells/block";
import { readTableFile, type TableFile } from "../../../files/read-table-file";
import { AmbiguousFileError, type FileSettings } from "../../../files/source";
import { usePane } from "../../controls/pane";
import { DataTable } from "../../parts/data-table";
import { Notice } from "../../parts/notice";
import { countOf } from "../../parts/numbers";
import { Hint, Page, Row, Section } from "../../parts/page";
import type { Source } from "../../book/source";
import { useAction, useResult, type Work } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";
import { ROLE_NAMES } from "../../controls/column-roles";
import { importTable } from "../../sheets/import-table";
import { OasisImport } from "./oasis-import";

const MARKS: Record<string, string | undefined> = { ".": "A point, as in 1,234.5", ",": "A comma, as in 1.234,5" };

interface Props {
  readonly file: File;
  readonly onImport: (source: Source) => void;
  readonly onBack: () => void;
}

/** Shows what a file holds, before it is copied into the workbook. */
export function FileImport({ file, onImport, onBack }: Props): ReactNode {
  const { workbook } = usePane();
  const [settings, setSettings] = useState<FileSettings>({});
  const change = (changed: FileSettings): void => setSettings({ ...settings, ...changed });
  const reading = useResult(
    useCallback(
      (work: Work) =>
        readTableFile(file, { ...settings, ...work }).catch((error: unknown) => {
          if (error instanceof AmbiguousFileError) return error;
          throw error;
        }),
      [file, settings],
    ),
  );
  const writing = useAction();
  const question = reading.value instanceof AmbiguousFileError ? reading.value : undefined;
  const table = reading.value instanceof AmbiguousFileError ? undefined : reading.value;

  if (table?.oasis) {
    const events = { name: file.name, block: table.block, oasis: table.oasis };
    return <OasisImport events={events} onImport={onImport} onBack={onBack} />;
  }
  const copy = ({ block, columns }: TableFile): void =>
    writing.run(async (work) => {
      const [name, roles] = [file.name.replace(/\.\w+$/, ""), columns.map(({ role }) => role)];
      onImport(await importTable(workbook, { name, cells: unpack(block), roles }, work));
    });
  const footer = (
    <>
      <WorkStatus work={writing} label="Copying the file" />
      <Row>
        <Button onClick={onBack}>Back</Button>
        <Button appearance="primary" disabled={!table || reading.busy || writing.busy} onClick={() => copy(table!)}>
          Copy to a sheet
        </Button>
      </Row>
    </>
  );
  return (
    <Page title="Open a file" intro={file.name} footer={footer}>
      <WorkStatus work={reading} label="Reading the file" />
      {question && (
        <Section title={question.setting === "sheet" ? "Which sheet?" : "Which is the decimal mark?"}>
          <Hint>{question.message}</Hint>
          {question.choices.map((choice) => (
            <Button key={choice} onClick={() => change({ [question.setting]: choice })}>
              {question.setting === "sheet" ? choice : MARKS[choice]}
            </Button>
          ))}
        </Section>
      )}
      {table && table.sheets.length > 1 && (
        <Field label="Sheet">
          <Select value={table.sheet ?? ""} onChange={(_, { value }) => change({ sheet: value })}>
            {table.sheets.map((sheet) => (
              <option key={sheet}>{sheet}</option>
            ))}
          </Select>
        </Field>
      )}
      {table && (
        <Section title={`${countOf(table.block.rows - 1, "row")} of data`}>
          {table.notes.map((note) => (
            <Notice key={note} intent="info">
              {note}
            </Notice>
          ))}
          <DataTable
            label="Columns of the file"
            stale={reading.busy}
            columns={[{ heading: "Column" }, { heading: "Proposed role" }, { heading: "Mean" }]}
            rows={table.columns.map(({ name, role, mean }) => [name, ROLE_NAMES[role], mean])}
          />
          <Hint>You can change the roles once the table is on a sheet.</Hint>
          <Checkbox
            label="The first row holds names, even if they are numbers"
            checked={settings.header ?? false}
            onChange={(_, { checked }) => change({ header: checked === true })}
          />
        </Section>
      )}
    </Page>
  );
}

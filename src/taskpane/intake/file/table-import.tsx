import { Button, Checkbox, Field, Link, Select } from "@fluentui/react-components";
import { type ReactNode, useCallback, useState } from "react";
import { unpack } from "../../../cells/block";
import type { FileSettings } from "../../../files/source";
import type { TableCopy } from "../../../files/table-copy";
import { sourceLabel } from "../../book/source";
import { ROLE_NAMES } from "../../controls/column-roles";
import { usePane } from "../../controls/pane";
import { DataTable } from "../../parts/data-table";
import { Notice } from "../../parts/notice";
import { countOf } from "../../parts/numbers";
import { Hint, Page, SideBySide, Section } from "../../parts/page";
import { importTable } from "../../sheets/import-table";
import { useAction, useResult, type Work } from "../../work/use-work";
import { inPaneWords } from "../../work/wording";
import { WorkStatus } from "../../work/work-status";
import { EventsImport, type ImportProps } from "./events-import";
import { type Origin, readOrigin } from "./read-origin";

interface Props extends ImportProps {
  readonly origin: Origin;
}

/** Shows what a file or a range holds, and asks what it leaves open, before it is used. */
export default function TableImport({ origin, onImport, onBack, onDone }: Props): ReactNode {
  const { workbook } = usePane();
  const [settings, setSettings] = useState<FileSettings>({});
  const change = (changed: FileSettings): void => setSettings({ ...settings, ...changed });
  const reading = useResult(
    useCallback((work: Work) => readOrigin(workbook, origin, settings, work), [workbook, origin, settings]),
  );
  const writing = useAction();
  const { value, busy } = reading;
  const name = origin instanceof File ? origin.name : sourceLabel(origin);
  const question = value && "question" in value && !busy ? value.question : undefined;
  const table = value && "copy" in value ? value : undefined;

  const choices = (
    <>
      {value && value.sheets.length > 1 && (
        <Field label="Sheet">
          <Select value={value.sheet ?? ""} onChange={(_, data) => setSettings({ sheet: data.value })}>
            {value.sheets.map((sheet) => (
              <option key={sheet}>{sheet}</option>
            ))}
          </Select>
        </Field>
      )}
      {Object.keys(settings).length > 0 && (
        <Link onClick={() => setSettings({})}>Forget my answers, and read it again</Link>
      )}
    </>
  );
  if (value && "events" in value && !busy) {
    const props = { name, onImport, onBack, onDone, onAsIs: () => change({ asis: true }) };
    return (
      <EventsImport list={value.events} {...props}>
        {choices}
      </EventsImport>
    );
  }

  function use({ copy: { block, columns }, inPlace }: NonNullable<typeof table>): void {
    if (inPlace) return onImport(inPlace);
    const sheet = origin instanceof File ? name.replace(/\.\w+(?:\.gz)?$/i, "") : "Scenarios";
    const roles = columns.map(({ role }) => role);
    writing.run(async (work) =>
      onImport(await importTable(workbook, { name: sheet, cells: unpack(block), roles }, work)),
    );
  }
  const footer = (
    <>
      <WorkStatus work={writing} label="Copying the table" />
      <SideBySide>
        <Button onClick={onBack}>Back</Button>
        <Button appearance="primary" disabled={!table || busy || writing.busy} onClick={() => use(table!)}>
          {table?.inPlace ? "Use these rows" : "Copy to a sheet"}
        </Button>
      </SideBySide>
    </>
  );
  return (
    <Page title={origin instanceof File ? "Open a file" : "Read the table"} intro={name} footer={footer}>
      <WorkStatus work={reading} label="Reading the table" />
      {question && (
        <Section title="How should this be read?">
          <Notice intent="warning">{inPaneWords(question.fault)}</Notice>
          {question.replies.map((reply, k) => (
            <Button key={k} onClick={() => change(reply.settings)}>
              {reply.label}
            </Button>
          ))}
        </Section>
      )}
      {table && (
        <Preview copy={table.copy} stale={busy}>
          {(table.hasEmptyDates || settings.skipBlanks) && (
            <Checkbox
              label="Skip the dates that have no numbers"
              checked={settings.skipBlanks ?? false}
              onChange={(_, { checked }) => change({ skipBlanks: checked === true })}
            />
          )}
        </Preview>
      )}
      {!question && origin instanceof File && (table ?? reading.error) && (
        <Checkbox
          label="The first row holds names, even if they are numbers"
          checked={settings.header ?? false}
          onChange={(_, { checked }) => change({ header: checked === true })}
        />
      )}
      {choices}
    </Page>
  );
}

function Preview({
  copy,
  stale,
  children,
}: {
  readonly copy: TableCopy;
  readonly stale: boolean;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <Section title={`${countOf(copy.block.rows - 1, "row")} of data`}>
      {copy.notes.map((note) => (
        <Notice key={note} intent="info">
          {note}
        </Notice>
      ))}
      {children}
      <DataTable
        label="Columns of the file"
        stale={stale}
        columns={[{ heading: "Column" }, { heading: "Proposed role" }, { heading: "Mean" }]}
        rows={copy.columns.map(({ name, role, mean }) => [name, ROLE_NAMES[role], role === "identifier" ? null : mean])}
      />
      <Hint>You can change the roles on the next page.</Hint>
    </Section>
  );
}

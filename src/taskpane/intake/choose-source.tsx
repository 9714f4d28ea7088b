import { Button, Field, Select } from "@fluentui/react-components";
import { FolderOpen20Regular, MathFormula20Regular, TableCursor20Regular } from "@fluentui/react-icons";
import { lazy, type ReactNode, useCallback, useRef, useState } from "react";
import type { Area, Workbook } from "../../workbook/workbook";
import { paramNameOf, savedNames } from "../book/saved-measures";
import { adoptEvents, EVENT_SLOTS } from "../controls/event-table";
import { usePane } from "../controls/pane";
import { Hint, Page, Stack } from "../parts/page";
import { type Source, sourceLabel } from "../book/source";
import { useAction, useResult } from "../work/use-work";
import { WorkStatus } from "../work/work-status";
import type { Origin } from "./file/read-origin";
import { chosenAgain } from "../book/follow";
import { Notice } from "../parts/notice";
import { proposeSource, selectedTable } from "../book/survey";
import { TableSketch } from "./table-sketch";

const DescribePage = lazy(() => import("./describe/describe-page"));
const TableImport = lazy(() => import("./file/table-import"));

interface Props {
  /** Called once a table is chosen, or if the user keeps the one in use. */
  readonly onDone?: () => void;
  readonly canCancel?: boolean;
}

/** The workbook's tables and names, but for those of saved distortions. */
async function tableNames(workbook: Workbook): Promise<string[]> {
  const names = (await workbook.namedRanges()).map(({ name }) => name);
  const saved = savedNames(names);
  return names.filter((name) => !saved.some((other) => name === other || name === paramNameOf(other)));
}

/** The ways to a scenario table: the selection, a table or a name, a file, and a description. */
export default function ChooseSource({ onDone, canCancel }: Props): ReactNode {
  const pane = usePane();
  const { workbook, slot, source, setSource } = pane;
  const named = useResult(useCallback(() => tableNames(workbook), [workbook]));
  const reading = useAction();
  const fileInput = useRef<HTMLInputElement>(null);
  const [origin, setOrigin] = useState<Origin | null>(null);
  const [isDescribing, setDescribing] = useState(false);

  function adopt(chosen: Source): void {
    setSource(chosenAgain(source, chosen));
    onDone?.();
  }

  function take(find: () => Promise<Area>): void {
    reading.run(async ({ signal }) => {
      const proposed = await proposeSource(workbook, await find(), signal);
      const { isEventTable, isPlainRange } = await import("./file/read-origin");
      if (slot === EVENT_SLOTS.events && isEventTable(proposed)) {
        await adoptEvents(pane, { area: proposed.area, yearCount: null });
        return onDone?.();
      }
      const isPlain = slot !== EVENT_SLOTS.events && (await isPlainRange(workbook, proposed, signal));
      signal.throwIfAborted();
      if (isPlain) adopt(proposed);
      else setOrigin(proposed);
    });
  }

  if (isDescribing) return <DescribePage onImport={adopt} onBack={() => setDescribing(false)} />;
  if (origin) {
    const back = (): void => setOrigin(null);
    return <TableImport origin={origin} onImport={adopt} onBack={back} onDone={() => (back(), onDone?.())} />;
  }
  return (
    <Page
      title="Choose your scenarios"
      intro="You need a table of simulated results, with a row for each scenario and a column for each unit, like this:"
      footer={
        canCancel && <Button onClick={onDone}>{source && !source.lost ? "Keep the table in use" : "Back"}</Button>
      }
    >
      {source?.lost && (
        <Notice intent="error">{sourceLabel(source)} has been deleted. Undo that, or choose another table.</Notice>
      )}
      <TableSketch />
      <Stack>
        <Button
          appearance="primary"
          icon={<TableCursor20Regular />}
          onClick={() => take(() => selectedTable(workbook))}
        >
          Use the selection
        </Button>
        <Hint>Select the table with its headings, or just click one cell in it.</Hint>
        <WorkStatus work={reading} label="Reading the table" />
      </Stack>
      {named.value && named.value.length > 0 && (
        <Field label="Or a table or named range">
          <Select value="" onFocus={named.retry} onChange={(_, { value }) => take(() => workbook.resolve(value))}>
            <option value="" disabled>
              Choose one
            </option>
            {named.value.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </Select>
        </Field>
      )}
      <Stack>
        <Button icon={<FolderOpen20Regular />} onClick={() => fileInput.current?.click()}>
          Open a file
        </Button>
        <Hint>
          CSV, .xlsx, Parquet or gzip, with scenarios or a catastrophe model's events. We send your data nowhere.
        </Hint>
        <input
          ref={fileInput}
          hidden
          type="file"
          accept=".csv,.tsv,.txt,.dat,.xlsx,.xlsm,.parquet,.gz"
          onChange={(event) => setOrigin(event.target.files?.[0] ?? null)}
        />
      </Stack>
      <Stack>
        <Button icon={<MathFormula20Regular />} onClick={() => setDescribing(true)}>
          I have no simulation
        </Button>
        <Hint>
          Start from means and volatilities, the standard formula's capital, or tables that were simulated apart.
        </Hint>
      </Stack>
    </Page>
  );
}

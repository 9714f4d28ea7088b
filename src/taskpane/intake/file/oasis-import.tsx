import { Button, Field, Radio, RadioGroup } from "@fluentui/react-components";
import { type ReactNode, useMemo, useState } from "react";
import { type Block, cellAt } from "../../../cells/block";
import type { Cell } from "../../../cells/cell";
import { counted } from "../../../cells/limits";
import type { OasisTable } from "../../../files/oasis";
import { usePane } from "../../controls/pane";
import { Notice } from "../../parts/notice";
import { NumberField } from "../../parts/number-field";
import { countOf } from "../../parts/numbers";
import { Hint, Page, Row } from "../../parts/page";
import type { Source } from "../../book/source";
import { calculate } from "../../calls/calculate";
import { useAction, type Work } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";
import { importTable } from "../../sheets/import-table";

/** An Oasis period loss table, whose block has its headings in row 0. */
export interface EventList {
  readonly name: string;
  readonly block: Block;
  readonly oasis: OasisTable;
}

interface Props {
  readonly events: EventList;
  readonly onImport: (source: Source) => void;
  readonly onBack: () => void;
}

function columnOf(block: Block, column: number): Cell[][] {
  return Array.from({ length: block.rows - 1 }, (_, row) => [cellAt(block, row + 1, column)]);
}

function countProblem(count: number | null, least: number): string | undefined {
  if (count !== null && Number.isInteger(count) && count >= least) return undefined;
  return `Type a whole number, ${counted(least)} or more.`;
}

/** Turns a catastrophe model's list of events into a row for each year and sample. */
export function OasisImport({ events: { name, block, oasis }, onImport, onBack }: Props): ReactNode {
  const { workbook } = usePane();
  const [yearCount, setYearCount] = useState(oasis.yearCount);
  const [sampleCount, setSampleCount] = useState<number | null>(oasis.sampleCount);
  const [largest, setLargest] = useState(false);
  const writing = useAction();
  const units = useMemo(() => columnOf(block, oasis.unitsColumn), [block, oasis]);
  const unitCount = useMemo(() => new Set(units.flat()).size, [units]);
  const yearProblem = countProblem(yearCount, oasis.lastYear);
  const sampleProblem = countProblem(sampleCount, Math.max(1, oasis.sampleCount));
  const ready = !yearProblem && !sampleProblem && oasis.sampleCount > 0;

  async function build(work: Work): Promise<void> {
    const [years, losses, samples] = [oasis.yearsColumn, oasis.lossesColumn, oasis.samplesColumn].map((column) =>
      columnOf(block, column),
    );
    const args = [years, largest ? null : units, losses, yearCount, samples, sampleCount, largest ? "largest" : null];
    const cells = await calculate("YEARLOSSTABLE", args, work);
    const table = {
      name: largest ? "Largest events" : "Year losses",
      cells,
      roles: cells[0].map(() => "unit" as const),
    };
    onImport(await importTable(workbook, table, work));
  }

  const footer = (
    <>
      <WorkStatus work={writing} label="Building the table" />
      <Row>
        <Button onClick={onBack}>Back</Button>
        <Button appearance="primary" disabled={!ready || writing.busy} onClick={() => writing.run(build)}>
          Build the table
        </Button>
      </Row>
    </>
  );
  return (
    <Page
      title="Make a year loss table"
      intro={`${name} is an Oasis period loss table. It lists events, so they must be gathered into years.`}
      footer={footer}
    >
      {oasis.sampleCount === 0 && (
        <Notice intent="error">It holds only Oasis's statistics. Run the model again with one sample or more.</Notice>
      )}
      {oasis.weighted && (
        <Notice intent="warning">
          Its periods are not equally likely. Add a column headed Probability to the new table, and select it again.
        </Notice>
      )}
      <NumberField
        label="Years simulated"
        hint="Years without an event are not listed, but they count."
        problem={yearProblem}
        value={yearCount}
        onChange={setYearCount}
      />
      <NumberField label="Samples of each year" problem={sampleProblem} value={sampleCount} onChange={setSampleCount} />
      {/* With several units an event is split over rows, so the largest row is not the largest event. */}
      {unitCount === 1 && (
        <Field label="A year's loss is">
          <RadioGroup value={String(largest)} onChange={(_, { value }) => setLargest(value === "true")}>
            <Radio value="false" label="The sum of its events (aggregate)" />
            <Radio value="true" label="Its largest event (occurrence)" />
          </RadioGroup>
        </Field>
      )}
      {ready && (
        <Hint>
          A new sheet will hold {countOf(yearCount! * sampleCount!, "scenario")} of {countOf(unitCount, "unit")}, one
          for each SummaryId.
        </Hint>
      )}
    </Page>
  );
}

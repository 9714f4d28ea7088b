import { Button, Checkbox, Field, Link, Radio, RadioGroup } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { counted, MOST_ROWS } from "../../../cells/limits";
import type { EventList } from "../../../files/shapes/event-list";
import { type Source, sourceLabel } from "../../book/source";
import { SCENARIOS } from "../../book/tables";
import { adoptEvents, EVENT_SLOTS } from "../../controls/event-table";
import { usePane, useTable } from "../../controls/pane";
import { Notice } from "../../parts/notice";
import { NumberField } from "../../parts/number-field";
import { countOf } from "../../parts/numbers";
import { Hint, Page, SideBySide, Stack } from "../../parts/page";
import { useAction, type Work } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";
import { attritionalProblem, type NamedEvents, writeEventTable, writeYearTable } from "./write-events";

const USUAL_YEARS = 10_000;
const MOST_NAMES_SHOWN = 8;

export interface ImportProps {
  /** Hands over a table that is on a sheet. */
  readonly onImport: (source: Source) => void;
  readonly onBack: () => void;
  /** Closes the ways to a table, when no scenario table comes of it. */
  readonly onDone: () => void;
}

interface Props extends ImportProps {
  readonly name: string;
  readonly list: EventList;
  readonly onAsIs: () => void;
  readonly children: ReactNode;
}

function countProblem(count: number | null, least: number): string | undefined {
  if (count !== null && Number.isInteger(count) && count >= least) return undefined;
  return `Type a whole number, ${counted(least)} or more.`;
}

/** Turns a catastrophe model's events into a row for each year, or into an event table for treaties. */
export function EventsImport({ name, list, onImport, onBack, onAsIs, onDone, children }: Props): ReactNode {
  const pane = usePane();
  const [inUse] = useTable(SCENARIOS);
  const isSimulated = list.shape === "event loss table";
  const [years, setYears] = useState(isSimulated ? USUAL_YEARS : list.impliedYears);
  const [samples, setSamples] = useState<number | null>(list.least.samples ?? 1);
  const [seed, setSeed] = useState<number | null>(1);
  const [basis, setBasis] = useState<"sum" | "largest">("sum");
  const [wantsAttritional, setWantsAttritional] = useState(false);
  const writing = useAction();

  const isForEvents = pane.slot === EVENT_SLOTS.events;
  const mayAddTable = inUse && !inUse.lost && basis === "sum" && (isForEvents || pane.slot === SCENARIOS);
  const attritional = mayAddTable && wantsAttritional ? inUse : null;
  const rows = (years ?? 0) * (samples ?? 0);
  const tooMany =
    rows >= MOST_ROWS
      ? `A sheet cannot hold ${counted(rows)} rows. Use fewer, or run comeasure allocate on the file.`
      : undefined;
  const problems = {
    years: countProblem(years, list.least.years) ?? tooMany,
    samples: countProblem(samples, list.least.samples ?? 1),
    seed: countProblem(seed, 0),
    attritional: attritional && rows > 0 ? attritionalProblem(attritional, rows) : undefined,
  };
  const isReady = !Object.values(problems).some(Boolean);

  const gathered = (): NamedEvents => ({
    ...list.inYears({ years: years!, samples: samples!, seed: seed!, mostRows: Infinity }),
    names: list.names,
  });
  const buildYears = async (work: Work): Promise<void> =>
    onImport(await writeYearTable(pane.workbook, gathered(), attritional ?? basis, work));
  async function buildEvents(work: Work): Promise<void> {
    await adoptEvents(pane, {
      ...(await writeEventTable(pane.workbook, gathered(), work)),
      attritional: attritional ? true : isForEvents ? undefined : false,
    });
    onDone();
    pane.goTo("programme");
  }
  const action = (label: string, task: (work: Work) => Promise<void>, isMain: boolean): ReactNode => (
    <Button
      appearance={isMain ? "primary" : "secondary"}
      disabled={!isReady || writing.busy}
      onClick={() => writing.run(task)}
    >
      {label}
    </Button>
  );

  const footer = (
    <>
      <WorkStatus work={writing} label="Building the table" />
      <SideBySide>
        <Button onClick={onBack}>Back</Button>
        {action("Build the table", isForEvents ? buildEvents : buildYears, true)}
      </SideBySide>
    </>
  );
  const units = list.names.slice(0, MOST_NAMES_SHOWN).join(", ") + (list.names.length > MOST_NAMES_SHOWN ? ", …" : "");
  return (
    <Page
      title={isForEvents ? "Make an event table" : "Make a year loss table"}
      intro={`${name}. ${list.reason}`}
      footer={footer}
    >
      <NumberField
        label={isSimulated ? "Years to simulate" : "Years simulated"}
        hint={
          isSimulated
            ? "More years give steadier figures in the tail."
            : "Years without an event are not listed, but they count."
        }
        problem={years === null ? undefined : problems.years}
        value={years}
        onChange={setYears}
      />
      {list.least.samples !== null && (
        <NumberField
          label="Samples of each year"
          hint="A sample without loss is not listed, so check the model's settings."
          problem={problems.samples}
          value={samples}
          onChange={setSamples}
        />
      )}
      {isSimulated && (
        <NumberField
          label="Seed"
          hint="The same seed gives the same years."
          problem={problems.seed}
          value={seed}
          onChange={setSeed}
        />
      )}
      {!isForEvents && (
        <Field label="A year's loss is">
          <RadioGroup value={basis} onChange={(_, { value }) => setBasis(value as typeof basis)}>
            <Radio value="sum" label="The sum of its events (aggregate)" />
            <Radio value="largest" label="Its largest event (occurrence)" />
          </RadioGroup>
        </Field>
      )}
      {mayAddTable && (
        <Field validationMessage={problems.attritional}>
          <Checkbox
            label={`Add ${sourceLabel(inUse)} as the same years' attritional losses`}
            checked={wantsAttritional}
            onChange={(_, { checked }) => setWantsAttritional(checked === true)}
          />
        </Field>
      )}
      <Hint>
        {isReady && !isForEvents ? `A new sheet will hold the values of ${countOf(rows, "scenario")}. ` : ""}
        The events have {countOf(list.names.length, "unit")}: {units}.
      </Hint>
      {list.notes.map((note) => (
        <Notice key={note} intent="info">
          {note}
        </Notice>
      ))}
      {pane.slot === SCENARIOS && (
        <Stack>
          {action("Keep each event, for treaties", buildEvents, false)}
          <Hint>Treaties per event need the events themselves. This writes them to a sheet, and opens Programme.</Hint>
        </Stack>
      )}
      {!isForEvents && <Link onClick={onAsIs}>No, each row is a scenario</Link>}
      {children}
    </Page>
  );
}

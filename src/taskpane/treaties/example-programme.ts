import { callOf, literal, preview } from "../calls/call";
import { adoptEvents, EVENT_SLOTS } from "../controls/event-table";
import { MEASURE_IN_USE, type PaneSession } from "../controls/pane";
import { importTable } from "../sheets/import-table";
import type { Work } from "../work/use-work";
import { PROGRAMME_TREATIES, type TreatyDraft } from "./drafts";

const YEARS = 2000;
const MILLIONS = 1e6;
const PROPERTY = ["Homes", "Commercial"];

/** Each possible event's mean losses to the property units, its rate, and the deviation and maximum of its total. */
const EVENT_LOSSES = [
  [4, 2, 0.6, 4, 150],
  [12, 5, 0.15, 10, 250],
  [10, 16, 0.05, 18, 300],
  [45, 20, 0.02, 35, 500],
  [40, 70, 0.005, 60, 600],
];

const covering = (...names: string[]): TreatyDraft["covers"] => names.map((name) => ({ id: "", name }));

const TREATIES = [
  { name: "Homes quota share", slip: "25% quota share, premium 29m", covers: covering("Homes"), inuring: 1 },
  ...[
    "20m xs 15m per event, 1 reinstatement at 100%, premium 2.4m",
    "40m xs 35m per event, 1 reinstatement at 100%, premium 1.8m",
    "90% of 75m xs 75m per event, 1 reinstatement at 100%, premium 1.3m",
  ].map((slip, k) => ({ name: `Cat layer ${k + 1}`, slip, covers: covering(...PROPERTY), inuring: 2 })),
];

/** Writes an invented insurer's events and attritional years, and gives the Programme wizard its treaties. */
export async function addExampleProgramme(session: PaneSession, work: Work): Promise<void> {
  const { workbook, tables, memory } = session;
  const column = (k: number): number[][] => EVENT_LOSSES.map((row) => [row[k]]);
  const losses = [PROPERTY, ...EVENT_LOSSES.map((row) => row.slice(0, PROPERTY.length))];
  const model = { losses, rates: column(2), deviations: column(3), maxima: column(4), yearCount: YEARS };
  const sorted = callOf("QUANTILETABLE", {
    means: [
      ["Motor", ...PROPERTY],
      [45, 20, 15],
    ],
    deviations: [[4, 3, 4]],
    families: literal("lognormal"),
    count: YEARS,
  });
  const calls = {
    "Example events": callOf("SIMULATEEVENTS", model),
    "Example attritional": callOf("JOINSCENARIOS", { range: sorted, correlations: 0.25 }),
  };
  const written = [];
  for (const [name, call] of Object.entries(calls)) {
    const cells = (await preview(call, work)).map((row) =>
      row.map((cell) => (typeof cell === "number" ? Number(cell.toFixed(2)) : cell)),
    );
    written.push(await importTable(workbook, { name, cells, roles: cells[0].map(() => "unit") }, work));
  }
  const [events, annual] = written;
  await adoptEvents(session, { area: events.area, yearCount: YEARS });
  tables.set(EVENT_SLOTS.annual, annual);
  memory.set(MEASURE_IN_USE, { name: "xtvar", rows: [[0.98]] });
  // Treaties that the user has typed are never overwritten.
  if (memory.get(PROGRAMME_TREATIES).drafts.some(({ slip }) => slip.trim())) return;
  memory.set(PROGRAMME_TREATIES, { scale: MILLIONS, drafts: TREATIES.map((treaty, key) => ({ ...treaty, key })) });
}

import { pack } from "../../cells/block";
import { InputError } from "../../engine/errors";
import { findOasisTable, OASIS_COLUMNS, oasisColumn } from "../../files/oasis";
import type { OpenTable } from "../../files/open-table";
import { buildTable } from "../../formulas/evaluate";
import { readArguments } from "./arguments";
import type { Request } from "./request";
import type { ScenarioFile } from "./scenario-file";

/** Reads an Oasis sample period loss table, and adds up its events into a row for each period and sample. */
export async function readOasisFile(table: OpenTable, request: Request): Promise<ScenarioFile> {
  if (request.columns.units ?? request.columns.total ?? request.columns.probs) {
    throw new InputError(
      "This Oasis table lists events, and its units are its SummaryIds. Leave out --units, --total and --probs, " +
        "or add the option asis to take each line as a scenario.",
    );
  }
  const { columns } = table.outline;
  const headings = columns.map(({ name }) => name);
  const [years, units, losses, samples, weights] = OASIS_COLUMNS.map((name) =>
    columns.filter((_, j) => j === oasisColumn(headings, name)),
  );
  const all = [years, units, losses, samples, weights].flat();
  const { blocks, notes, placed } = await readArguments(table, { years, units, losses, samples, all });
  const oasis = findOasisTable(
    blocks.all!,
    all.map(({ name }) => name),
  )!;
  if (oasis.weighted) {
    throw new InputError(
      "Its periods have unequal weights. Give a table with a row and a probability for each scenario.",
    );
  }
  const yearCount = request.yearCount ?? oasis.yearCount;
  if (yearCount === null)
    throw new InputError("It does not show how many periods were simulated. Give that with --years.");
  const sampleCount = request.sampleCount ?? Math.max(1, oasis.sampleCount);

  const counts = [pack(yearCount), blocks.samples, pack(sampleCount)];
  const range = placed(() => buildTable("YEARLOSSTABLE", [blocks.years, blocks.units, blocks.losses, ...counts]));
  return {
    blocks: { range, total: null, probs: null },
    notes: [
      `Rows: ${yearCount} periods × ${sampleCount} samples of an Oasis period loss table (--years and --samples set these)`,
      `Units: ${range.columns}, by ${units[0].name}, each the year's sum of ${losses[0].name}`,
      "Total: the sum of the units",
      "Probabilities: equal",
      ...notes,
    ],
    placed: (formula) => formula(),
  };
}

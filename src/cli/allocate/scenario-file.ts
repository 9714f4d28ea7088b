import type { Block } from "../../cells/block";
import { counted } from "../../cells/limits";
import { InputError } from "../../engine/errors";
import { isOtherOasisReport } from "../../files/oasis";
import type { OpenTable } from "../../files/open-table";
import type { OutlineColumn } from "../../files/outline";
import { type FileArguments, readArguments } from "./arguments";
import { chooseColumns } from "./columns";
import type { Request } from "./request";

/** The scenario arguments of RISKALLOC, each under a header row. The notes start with which columns they are. */
export type ScenarioFile = FileArguments<"range" | "total" | "probs">;

const ROUNDING = 1e-4;
const MOST_NAMES = 30;

function namesOf(columns: readonly OutlineColumn[], joiner = ", "): string {
  const names = columns.slice(0, MOST_NAMES).map(({ name }) => name);
  return names.join(joiner) + (columns.length > MOST_NAMES ? ` and ${columns.length - MOST_NAMES} more` : "");
}

function isRoundedSum({ rowSums: totals }: Block, { rowSums: sums }: Block): boolean {
  const typical = totals.reduce((sum, total) => sum + Math.abs(total), 0) / totals.length;
  return totals.every((total, i) => Math.abs(total - sums[i]) <= ROUNDING * Math.max(typical, Math.abs(total)));
}

/** Reads a file that has a row for each scenario. */
export async function readScenarioFile(table: OpenTable, request: Request): Promise<ScenarioFile> {
  const { columns } = table.outline;
  if (request.yearCount !== undefined || request.sampleCount !== undefined) {
    throw new InputError("--years and --samples are for an Oasis sample period loss table, and this is none.");
  }
  if (!request.columns.units && isOtherOasisReport(columns.map(({ name }) => name))) {
    throw new InputError("The rows of this Oasis report are not scenarios. Use the sample period loss table (splt).");
  }
  const chosen = chooseColumns(columns, request.columns);
  const file = await readArguments(table, chosen);
  const { range, total } = file.blocks;

  // Rounding makes totals tie that do not, so the exact sum is used in place of a total that only repeats it.
  const wasProposed = total !== null && !request.columns.total && !request.options.has("added");
  const isSum = wasProposed && isRoundedSum(total, range!);
  const proposal = isSum
    ? `the sum of the units, which ${namesOf(chosen.total)} matches`
    : `${namesOf(chosen.total)}, which is not the sum of the units`;
  const used = new Set([...chosen.range, ...chosen.total, ...chosen.probs].map(({ field }) => field));
  const unused = columns.filter(({ field }) => !used.has(field));
  const notes = [
    `Rows: ${counted(range!.rows - 1)}`,
    `Units: ${namesOf(chosen.range)}`,
    `Total: ${wasProposed ? proposal : namesOf(chosen.total, " + ") || "the sum of the units"}`,
    `Probabilities: ${namesOf(chosen.probs) || "equal"}`,
    ...(unused.length > 0 ? [`Not used: ${namesOf(unused)}`] : []),
    ...file.notes,
  ];
  return { ...file, blocks: { ...file.blocks, total: isSum ? null : total }, notes };
}

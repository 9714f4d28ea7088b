import type { Command } from "commander";
import { type Block, pack, rowAt } from "../../cells/block";
import { optionRow } from "../../cells/options";
import { InputError } from "../../engine/errors";
import { evaluate } from "../../formulas/evaluate";
import { allocateFlags, type Flags } from "./flags";
import { formatted, printable } from "./output";
import { underProgramme } from "./programme";
import { readRequest, type Request } from "./request";
import { asScenarios, lossesAt, type ScenarioBlocks } from "./scenario-arguments";
import { fromFile, located } from "./wording";

function showStatus(status: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${status}`);
}

/** In place, where the formula would make a second copy of the table. A lone column is its own row sums. */
function negate({ values, rowSums }: Block): void {
  for (const array of new Set([values, rowSums])) for (let at = 0; at < array.length; at++) array[at] = 0 - array[at];
}

async function scenariosFor(request: Request): Promise<ScenarioBlocks> {
  const { path, settings, treaties, attritional } = request;
  const onProgress = (share: number): void => showStatus(`Reading: ${Math.floor(100 * share)}%`);
  const losses = await lossesAt(path, { ...settings, onProgress }, treaties !== undefined);
  return (treaties ?? attritional) === undefined ? asScenarios(losses, settings) : underProgramme(losses, request);
}

async function run(request: Request): Promise<void> {
  const { options } = request;
  const { range, total, probs, words, notes, locate } = await scenariosFor(request);
  showStatus("Allocating");
  if (options.has("payoff")) for (const block of [range, total]) if (block) negate(block);
  const given = [...options].filter((option) => option !== "payoff" && optionRow(option)?.changes !== "layout");
  // The guards are for what people select. A table that we built from a file's rows has no stray row or column.
  const built = locate
    ? []
    : ["asis", ...words.filter((word) => !given.some((option) => option === optionRow(word)?.excludes))];
  const args = [range, total, request.measure, request.param, probs, pack(["header", ...given, ...built].join(" "))];
  const grid = located(locate, () => evaluate("RISKALLOC", args));
  const lines = grid.map((cells, k) => ({ label: request.labels[k], cells }));
  showStatus("");
  process.stderr.write(`${[...notes, ...request.warnings].map(printable).join("\n")}\n`);
  process.stdout.write(`${formatted(rowAt(range, 0).map(String), lines, request)}\n`);
}

async function allocate(paths: string[], flags: Flags): Promise<void> {
  try {
    const request = located(undefined, () => readRequest(paths, flags));
    await fromFile(request.path, true, () => run(request));
  } catch (error) {
    showStatus("");
    throw error instanceof InputError ? new InputError(printable(error.message)) : error;
  }
}

export const allocateCommand = (): Command => allocateFlags().action(allocate);

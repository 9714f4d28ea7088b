import type { Command } from "commander";
import { type Block, pack, rowAt } from "../../cells/block";
import { optionRow } from "../../cells/options";
import { InputError } from "../../engine/errors";
import { isOasisHeader } from "../../files/oasis";
import { openTable } from "../../files/open-table";
import { AmbiguousFileError } from "../../files/source";
import { evaluate } from "../../formulas/evaluate";
import { sourceAt } from "./file-source";
import { allocateFlags, type Flags } from "./flags";
import { readOasisFile } from "./oasis-file";
import { formatted, printable } from "./output";
import { readRequest, type Request } from "./request";
import { readScenarioFile } from "./scenario-file";
import { inFlags } from "./wording";

const REMEDIES = { sheet: "--sheet NAME", decimalMark: "--decimal point or --decimal comma" };

function showStatus(status: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${status}`);
}

/** In place, where the formula would make a second copy of the table. */
function negate({ values, rowSums }: Block): void {
  for (const array of [values, rowSums]) for (let at = 0; at < array.length; at++) array[at] = 0 - array[at];
}

async function run(request: Request): Promise<void> {
  const { options } = request;
  const onProgress = (share: number): void => showStatus(`Reading: ${Math.floor(100 * share)}%`);
  const table = await openTable(await sourceAt(request.path), { ...request.settings, onProgress });
  const isOasis = isOasisHeader(table.outline.columns.map(({ name }) => name)) && !options.has("asis");
  const { blocks, notes, placed } = await (isOasis ? readOasisFile : readScenarioFile)(table, request);
  const { range, total, probs } = blocks;

  showStatus("Allocating");
  if (options.has("payoff")) for (const block of [range, total]) if (block) negate(block);
  const words = ["header", ...options]
    .filter((option) => option !== "payoff" && optionRow(option)?.changes !== "layout")
    .join(" ");
  const grid = placed(() => evaluate("RISKALLOC", [range, total, request.measure, request.param, probs, pack(words)]));
  const lines = grid.map((cells, k) => ({ label: request.labels[k], cells }));
  showStatus("");
  process.stderr.write(`${notes.map(printable).join("\n")}\n`);
  process.stdout.write(`${formatted(rowAt(range!, 0).map(String), lines, request)}\n`);
}

/** One line, in the terms of the command line: it names a flag where a worksheet has an argument, or else the file. */
function reworded(error: InputError, path: string | undefined): string {
  const remedy = error instanceof AmbiguousFileError ? ` Add ${REMEDIES[error.setting]}.` : "";
  const message = inFlags(error.fault);
  return printable(`${path === undefined || message.startsWith("--") ? "" : `${path}: `}${message}${remedy}`);
}

async function allocate(paths: string[], flags: Flags): Promise<void> {
  let request: Request | undefined;
  try {
    request = readRequest(paths, flags);
    await run(request);
  } catch (error) {
    showStatus("");
    throw error instanceof InputError ? new InputError(reworded(error, request?.path)) : error;
  }
}

export const allocateCommand = (): Command => allocateFlags().action(allocate);

import { type Block, pack, rowAt } from "../../cells/block";
import { InputError } from "../../engine/errors";
import { isOasisHeader } from "../../files/oasis";
import { openTable } from "../../files/open-table";
import { AmbiguousFileError } from "../../files/source";
import { evaluate } from "../../formulas/evaluate";
import { sourceAt } from "./file-source";
import { readOasisFile } from "./oasis-file";
import { formatted, printable } from "./output";
import { readRequest, type Request } from "./request";
import { readScenarioFile } from "./scenario-file";

export const ALLOCATE_HELP = `Usage: comeasure allocate FILE --measure NAME [--param VALUES] [flags]

Allocates a risk measure to the units of a CSV, TSV or .xlsx file, as RISKALLOC
does in a worksheet. The file has a row for each scenario, or is an Oasis sample
period loss table. A FILE of - is standard input.

  --measure NAME     tvar, var, wang, stdev or any other measure of RISKALLOC
  --param VALUES     its parameters: 0.99, 99%, "1 in 200", or several: 0.9,0.99
                     Repeat the flag for more results, or for a table's rows.
  --units COLUMNS    the losses, by heading or number: Motor,Fire or 2-5
  --total COLUMNS    what ranks the scenarios; none for the sum of the units
  --probs COLUMN     the scenarios' probabilities; none for equal ones
  --options WORDS    the worksheet's options, such as payoff,upper
  --format FORMAT    table (the default), or csv or json at full precision

Columns that you do not name are chosen by their headings and contents, and
listed on standard error. These flags settle what a file leaves open:

  --sheet NAME       the sheet of a workbook
  --separator CHAR   one character, or tab or space
  --decimal MARK     point or comma
  --encoding NAME    for text that is not Unicode, such as windows-1250
  --years N          the periods simulated, for an Oasis table
  --samples N        the samples simulated, for an Oasis table

CSV is read as a stream, up to 1,000 million cells if memory allows.

Example: comeasure allocate losses.csv --measure tvar --param 0.99`;

const REMEDIES = { sheet: "--sheet NAME", decimalMark: "--decimal point or --decimal comma" };
/** These are applied here, and not by the formula. */
const OWN_OPTIONS = ["labels", "total", "down", "payoff"];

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
  const words = ["header", ...options].filter((option) => !OWN_OPTIONS.includes(option)).join(" ");
  const grid = placed(() => evaluate("RISKALLOC", [range, total, request.measure, request.param, probs, pack(words)]));
  const lines = grid.map((cells, k) => ({ label: request.labels[k], cells }));
  showStatus("");
  process.stderr.write(`${notes.map(printable).join("\n")}\n`);
  process.stdout.write(`${formatted(rowAt(range!, 0).map(String), lines, request)}\n`);
}

/** One line, in the terms of the command line: it names a flag where a worksheet has an argument, or else the file. */
function reworded(error: InputError, path: string | undefined): string {
  const remedy = error instanceof AmbiguousFileError ? ` Add ${REMEDIES[error.setting]}.` : "";
  const message = error.message
    .replace(/^(?=(?:measure|param|options|probs)\b)/, "--")
    .replace(/\b(year|sample)Count\b/g, "--$1s");
  return printable(`${path === undefined || message.startsWith("--") ? "" : `${path}: `}${message}${remedy}`);
}

export async function allocate(argv: string[]): Promise<void> {
  let request: Request | undefined;
  try {
    request = readRequest(argv);
    await run(request);
  } catch (error) {
    showStatus("");
    throw error instanceof InputError ? new InputError(reworded(error, request?.path)) : error;
  }
}

import { type Block, pack, packRows, rowAt } from "../../cells/block";
import { counted, MOST_CELLS, MOST_ROWS } from "../../cells/limits";
import { optionRow } from "../../cells/options";
import { faultAt, InputError } from "../../engine/errors";
import { occurrenceTable } from "../../engine/events/long-list";
import { pickRows } from "../../engine/scenarios/table";
import { bodyOf, namedBlock } from "../../files/column-stores";
import type { Losses } from "../../files/shapes/read-losses";
import type { ReadOptions } from "../../files/source";
import { readTermsFile } from "../../files/terms-file";
import { buildTable } from "../../formulas/evaluate";
import { sourceAt } from "./file-source";
import type { Request } from "./request";
import { asScenarios, lossesAt, type ScenarioBlocks, yearsOf } from "./scenario-arguments";
import { fromFile, type Locate, located } from "./wording";

/** The arguments of TREATYLOSS that hold losses. */
interface GrossBook extends Omit<ScenarioBlocks, "total"> {
  readonly events: Block | null;
}

/** The table of other losses. A list of them is gathered into years too. */
function attritionalAt(path: string, options: ReadOptions): Promise<ScenarioBlocks> {
  return fromFile(path, false, async () => {
    const { decimalMark, encoding, years } = options;
    const losses = await lossesAt(path, { decimalMark, encoding, years, total: ["none"], isYearByYear: true });
    return asScenarios(losses, { years });
  });
}

/** Each row again for each sample of its year. */
function bySample(block: Block, samples: number): Block {
  const picks = new Uint32Array((block.rows - 1) * samples).map((_, row) => Math.floor(row / samples));
  return namedBlock(rowAt(block, 0).map(String), pickRows(bodyOf(block), picks));
}

async function grossBook(losses: Losses, { attritional: path, settings }: Request): Promise<GrossBook> {
  if (losses.shape === "scenarios" || losses.shape === "series") {
    if (path === undefined) return { ...asScenarios(losses, settings), events: null };
    throw new InputError(
      "--attritional goes beside a list of events or an event loss table, and this is a table of scenarios.",
    );
  }
  const other = path === undefined ? null : await attritionalAt(path, settings);
  const otherRows = other ? other.range.rows - 1 : undefined;
  const samples = settings.samples ?? losses.least.samples ?? 1;
  // Beside samples, the other table's length could be that of either the years or the samples.
  const years = settings.years ?? losses.impliedYears ?? (samples === 1 ? otherRows : undefined);
  const gathered = losses.inYears({
    ...settings,
    years,
    mostRows: other ? Infinity : Math.min(MOST_ROWS, MOST_CELLS / losses.names.length),
  });
  const events = namedBlock(["Year", ...losses.names], occurrenceTable(gathered.losses, gathered.occurrences()));
  const { probs, words, notes } = yearsOf(gathered);
  if (!other) return { range: packRows([[gathered.rows]]), events, probs, words, notes };

  const isByYear = otherRows === years && gathered.samples > 1;
  if (otherRows !== gathered.rows && !isByYear) {
    const rows = `${counted(years!)} years${gathered.samples > 1 ? ` of ${gathered.samples} samples` : ""}`;
    throw new InputError(
      `--attritional has ${counted(otherRows!)} rows, but the events are of ${rows}. Give it a row for each year, in order.`,
    );
  }
  if (other.probs && (probs || isByYear)) {
    throw new InputError(
      "--attritional has probabilities, but the years' weights and samples are the events'. Remove that column.",
    );
  }
  return {
    range: isByYear ? bySample(other.range, gathered.samples) : other.range,
    events,
    probs: probs ?? other.probs,
    words,
    notes: [...notes, ...other.notes.map((note) => `Attritional: ${note}`)],
    locate(place) {
      const where = other.locate?.({
        ...place,
        row: isByYear && place.row ? Math.ceil(place.row / gathered.samples) : place.row,
      });
      return where ? `${path}, ${where}` : place.argument === "range" ? "--attritional" : undefined;
    },
  };
}

/** Each year's losses, with any attritional ones and after any treaties, as TREATYLOSS gives them. */
export async function underProgramme(losses: Losses, request: Request): Promise<ScenarioBlocks> {
  const { treaties: path, settings, show } = request;
  if (settings.total?.some((name) => name !== "none") || (losses.shape === "scenarios" && losses.total)) {
    throw faultAt(
      "total",
      "a total that is not the sum of the units cannot be carried through treaties.",
      "Give --total none.",
    );
  }
  const { decimalMark, encoding } = settings;
  const terms =
    path === undefined
      ? null
      : await fromFile(path, false, async () => readTermsFile(await sourceAt(path), { decimalMark, encoding }));
  const { range, events, probs, words, notes, locate } = await grossBook(losses, request);
  const locateAll: Locate = (place) => {
    const { argument, row, heading } = place;
    if (argument === "treaties") return row === undefined ? path : `${path}, ${terms?.placeOf(place)}`;
    if (argument !== "events") return locate?.(place);
    return row ? `an event of year ${rowAt(events!, row)[0]}${heading ? ` (${heading})` : ""}` : "the list of events";
  };
  const options = ["header", ...request.options].filter(
    (word) => optionRow(word)?.changes !== "layout" && !optionRow(word)?.only,
  );
  const args = [range, events, terms?.block ?? null, pack(terms ? show : "gross"), probs, pack(options.join(" "))];
  const treatyNotes = terms
    ? [`Treaties: ${terms.block.rows - 1}, from ${path}. Allocated: ${show}`, ...terms.notes]
    : [];
  return {
    range: located(locateAll, () => buildTable("TREATYLOSS", args)),
    total: null,
    probs,
    words,
    notes: [...notes, ...treatyNotes],
  };
}

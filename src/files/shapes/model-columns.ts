import { kindOf } from "../../cells/cell-kind";
import { wordsOf } from "../../cells/headings";
import { sampledAmount } from "../../cells/roles";
import { type Outline, type OutlineColumn, sampleOf, withMeaning } from "../outline";
import type { Columns } from "./chosen-columns";

/** In so many rows, names that never recur are the events' own. */
const TELLING_ROWS = 5;
const SD = "(?:standarddev(?:iation)?|st(?:an)?d?dev|sdev|std|sd|sigma)";
const GROUPS =
  "summary|lob|line|lineofbusiness|class|segment|portfolio|unit|businessunit|division|entity|account|contract|treaty|desk|book";

/**
 * What catastrophe models put beside their losses, by a heading's letters. In a scenario table any of these may be a
 * unit. The first group of a match is what the heading says besides, as `gross` in `GrossSD`.
 */
const KINDS = {
  loss: /^(?:(?:event|mean|expected|average|sampled?|modell?ed|occurrence|groundup|gross|net|insured)?loss(?:es)?(?:amount|value|amt|mean|usd|eur|gbp)?|mean|perspvalue|atevent)$/,
  rate: /^(?:annual|event|occurrence|poisson|mean|annualoccurrence|annualevent)?(?:rate|freq|frequency|lambda)(?:ofoccurrence|peryear|pa)?$/,
  independent: new RegExp(`^(?:(.*?)${SD}i(?:nd\\w*)?|ind\\w*${SD})$`),
  correlated: new RegExp(`^(?:(.*?)${SD}c(?:or\\w*)?|cor\\w*${SD})$`),
  deviation: new RegExp(`^(?:${SD}(?:loss)?|(.{3,}?)${SD})$`),
  exposure:
    /^(?:exp|(.*?)(?:expval(?:ue)?|exposedvalue|exposurevalue)|(?:total)?exposure|tiv|totalinsuredvalue|suminsured)$/,
  maximum: /^(?:max(?:imum)?|(.*?)max(?:imum)?loss)$/,
  exposed: /exposure|^tiv/,
  sampleType: /^sampletype$/,
  perspective: /^(?:financial|loss)?persp(?:ective)?(?:code)?$/,
  summary: /^summaryid$/,
  group: new RegExp(`^(?:${GROUPS})(?:id|code|no|name)?$`),
  other:
    /^(?:chanceofloss|model|peril(?:set)?|region|zone|catalog\w*|category|mag(?:nitude)?|windspeed|lat(?:itude)?|lon(?:gitude)?|depth|cv|(?:num|n|numberof)(?:events|claims|risks|locations)|(?:event|claim|risk|location)?count|ep(?:type|calc))$/,
};
/** Any of these words in a heading shows a column of a model's output to be no loss of the book's. */
const NO_LOSS =
  /(?:^| )(?:days?|months?|hours?|model|exposed|limits?|tiv|premiums?|industry|market|no|nr|num|number|seq|sequence|flag|type)(?: |$)/;
const LARGEST_CODE = 9_999;
export type ModelKind = keyof typeof KINDS;

export const lettersOf = (name: string): string => wordsOf(name).replaceAll(" ", "");

const known = new WeakMap<OutlineColumn, ModelKind | undefined>();

function kindOfColumn(column: OutlineColumn): ModelKind | undefined {
  if (!known.has(column)) {
    const letters = lettersOf(column.name);
    known.set(
      column,
      (Object.keys(KINDS) as ModelKind[]).find((kind) => KINDS[kind].test(letters)),
    );
  }
  return known.get(column);
}

export const ofKind = (columns: Columns, ...kinds: ModelKind[]): Columns =>
  columns.filter((column) => column.meaning !== "aside" && kinds.some((kind) => kind === kindOfColumn(column)));

/** The columns of a kind that go with these losses, and not with another perspective's. */
export function ofKindFor(columns: Columns, kind: ModelKind, losses: Columns): Columns {
  return ofKind(columns, kind).filter(({ name }) => {
    const besides = (KINDS[kind].exec(lettersOf(name))?.[1] ?? "").replace(/loss|total/g, "");
    return !losses.some((loss) => loss.name === name) && losses.some((loss) => lettersOf(loss.name).includes(besides));
  });
}

export const isFromOasis = (columns: Columns): boolean => ofKind(columns, "summary").length > 0;

/** The columns of a model's output, with none but its losses left as units. */
export function withOnlyLosses(columns: Columns): Columns {
  const amounts = columns.filter(({ meaning }) => meaning === "unit" || meaning === "total");
  // Beside a column called Loss, an amount that is not called a loss is a fact about the event.
  const hasLoss = ofKind(amounts, "loss").some(({ meaning }) => meaning === "unit");
  const isLoss = (column: OutlineColumn): boolean => {
    const kind = kindOfColumn(column);
    if (kind === "loss") return true;
    if (kind !== undefined) return kind === "group" && !hasLoss;
    if (NO_LOSS.test(wordsOf(column.name)) && !/^model\w* loss/.test(wordsOf(column.name))) return false;
    return (
      !hasLoss ||
      column.meaning === "total" ||
      /loss|claim|^a?lae$|expense|gross|net|ceded|recover/.test(lettersOf(column.name))
    );
  };
  return columns.map((column) => (amounts.includes(column) && !isLoss(column) ? withMeaning(column, "code") : column));
}

/** The columns again, with lines of business or portfolios that go by small numbers taken as codes. */
export function withGroupCodes(outline: Outline, columns: Columns): Columns {
  const units = columns.filter(({ meaning }) => meaning === "unit");
  const groups = ofKind(units, "group");
  const codes = groups.filter((column) => {
    const values = sampleOf(outline, column).map(sampledAmount);
    const areCodes = values.every((value) => Number.isInteger(value) && value >= 1 && value <= LARGEST_CODE);
    return areCodes && groups.length < units.length && new Set(values).size <= values.length / 2;
  });
  return columns.map((column) => (codes.includes(column) ? withMeaning(column, "code") : column));
}

/** The column that tells events apart: an ID before a name. */
export function eventColumn(outline: Outline, columns: Columns): OutlineColumn | undefined {
  const events = columns.filter(({ meaning }) => meaning === "event");
  return events.find((column) => sampleOf(outline, column).every((cell) => kindOf(cell) === "number")) ?? events[0];
}

/** The annual rates of an event loss table. Without an event ID, the table must show itself in some other way. */
export function rateColumn(outline: Outline, columns: Columns): OutlineColumn | undefined {
  const [rate] = ofKind(columns, "rate");
  if (!rate) return undefined;
  if (eventColumn(outline, columns)) return rate;
  const isOfScenarios = columns.some(({ meaning }) => ["year", "scenario", "date"].includes(meaning));
  const hasId = columns.some(({ name }) => lettersOf(name) === "id");
  const isOfModel = hasId || ofKind(columns, "loss", "independent", "deviation").length > 0;
  const areRates = sampleOf(outline, rate).every((cell) => sampledAmount(cell) >= 0 && sampledAmount(cell) < 1);
  return isOfModel && !isOfScenarios && areRates ? rate : undefined;
}

/** The columns whose values may be units: names that recur, summary IDs, and lines of business by number. */
export function nameColumns(outline: Outline, columns: Columns): Columns {
  return columns.filter((column) => {
    if (column.role !== "identifier" || (column.meaning !== "name" && column.meaning !== "code")) return false;
    if (ofKind([column], "summary", "group", "perspective").length > 0) return true;
    const cells = sampleOf(outline, column);
    const isAboutEvent = /event|storm|descr|note|comment|model|catalog|rup|source|currency/.test(
      lettersOf(column.name),
    );
    return (
      !isAboutEvent &&
      cells.some((cell) => kindOf(cell) === "label") &&
      (new Set(cells).size < cells.length || cells.length < TELLING_ROWS)
    );
  });
}

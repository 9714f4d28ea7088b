import type { Cell } from "../cells/cell";
import { kindOf } from "../cells/cell-kind";
import { isDateText } from "../cells/dates";
import { readHeading } from "../cells/headings";
import { isBlank } from "./rows";

const TOTAL_WORDS = "(?:grand |sub-? ?)?totals?|sums?|summe|gesamt|somme|totale|totaal";
const TOTAL = new RegExp(`^(?:${TOTAL_WORDS}):?$`, "i");
const PLAIN_WORDS = "mean|average|avg|median|min(?:imum)?|max(?:imum)?|count|sd|std|st(?:andard|d)? ?dev\\w*";
const PLAIN_STATISTIC = new RegExp(`^(?:${PLAIN_WORDS})$`);
const STATISTIC_WORDS =
  `${PLAIN_WORDS}|deviation|variance|volatility|expected(?: value| shortfall)?|expectation|aal|x?[tc]?v[a@]r|cte|pml|[ao]ep|` +
  "(?:tail )?value risk|coefficient variation|skew(?:ness)?|kurt(?:osis)?|st(?:andard|d)? ?err\\w*|percentile|quantile|" +
  "qu(?:artile)?|col ?(?:means|sums)|mittelwert|standardabweichung|moyenne|écart type|media";
const STATISTIC = new RegExp(`^(?:${STATISTIC_WORDS})$`);
/** These are also codes, as ES is for Spain. */
const SHORT_STATISTIC = /^(?:es|cv|cov|n|p|q|se|mode|range|sigma)$/;
const MENTION = new RegExp(`(?:^| )(?:${TOTAL_WORDS}|${STATISTIC_WORDS})(?: |$)`);
const FILLING =
  /(?<!\p{L})(?:at|of|in|(?<=\d)(?:st|nd|rd|th)|annual|sample|loss(?:es)?|years?)(?!\p{L})|[^\p{L}@]|@(?!r)/gu;
const LEVEL = /^(?:\d+(?:[.,]\d+)?\s?%|1[\s-]*in[\s-]*\d[\d,.]*(?:[\s-]*(?:years?|yrs?))?)$/i;
const DIGITS_ONLY = /^[\d\s.,:/-]*$/;

export const isLevelLabel = (cell: Cell): boolean => typeof cell === "string" && LEVEL.test(cell.trim());

const wordsIn = (label: string): string => label.toLowerCase().replace(FILLING, " ").replace(/ +/g, " ").trim();
const leadOf = (cells: readonly Cell[]): Cell => cells.find((cell) => !isBlank(cell)) ?? null;

function saysSummary(cell: Cell | undefined): boolean {
  if (typeof cell !== "string" || cell.length > 60 || DIGITS_ONLY.test(cell)) return false;
  return TOTAL.test(cell.trim()) || STATISTIC.test(wordsIn(cell));
}

/** Whether a row's label says that it sums others up, in any table. */
export const isSummaryRow = (cells: readonly Cell[]): boolean => saysSummary(leadOf(cells));

/** Tells the rows that are labelled as totals or statistics from scenarios, by how the table names its scenarios. */
export class RowLabels {
  /** The scenarios lead with numbers or dates, so that words in their place stand out. */
  readonly isNumbered: boolean;
  /** Fields that hold nothing but such labels, as beside a footer. */
  readonly marginFields: ReadonlySet<number>;
  private readonly takesLevels: boolean;
  /** Scenarios with names and probabilities may well be called "1 in 200" or "Expected". */
  private readonly areNamesFree: boolean;
  /** Labels that stand between scenarios, as Average may between Good and Bad. */
  private readonly names = new Set<Cell>();

  constructor(
    data: readonly (readonly Cell[])[],
    private readonly headings: readonly string[] | null,
  ) {
    const ordinary = data.filter((cells) => !isSummaryRow(cells));
    const field = Math.min(...ordinary.map((cells) => cells.findIndex((cell) => !isBlank(cell))));
    const leads = ordinary.map((cells) => cells[field] ?? null);
    const numbered = leads.filter((cell) => kindOf(cell) === "number" || isDateText(cell));
    this.isNumbered = numbered.length > 0 && numbered.length >= 0.7 * leads.length;
    const heading = headings?.[field];
    const isLabelField =
      heading === "" || readHeading(heading ?? "") !== null || leads.some((cell) => kindOf(cell) === "label");
    const isDescribed = data.length - ordinary.length > 2;
    this.takesLevels = isLabelField && (isDescribed || leads.filter(isLevelLabel).length < leads.length / 2);
    this.areNamesFree = !this.isNumbered && !!headings?.some((text) => readHeading(text)?.role === "probability");
    const labelled = new Set(data.flatMap((cells) => [0, cells.length - 1].filter((k) => saysSummary(cells[k]))));
    const isMargin = (k: number): boolean => ordinary.every((cells) => isBlank(cells[k]) || saysSummary(cells[k]));
    const hasGaps = (k: number): boolean => data.some((cells) => isBlank(cells[k]));
    this.marginFields = new Set([...labelled].filter((k) => isMargin(k) && hasGaps(k)));
    if (this.isNumbered) return;
    const isScenario = data.map((cells) => this.of(cells) === null);
    for (const cells of data.slice(isScenario.indexOf(true), isScenario.lastIndexOf(true)))
      this.names.add(leadOf(cells));
  }

  of(cells: readonly Cell[]): "total" | "statistic" | null {
    const last = cells.length - 1;
    const isInMargin = this.marginFields.has(last) || last > (this.headings?.length ?? Infinity);
    const label = isInMargin && saysSummary(cells[last]) ? cells[last] : leadOf(cells);
    if (typeof label !== "string" || label.length > 60 || DIGITS_ONLY.test(label)) return null;
    if (TOTAL.test(label.trim())) return "total";
    return !this.names.has(label) && this.isStatistic(label) ? "statistic" : null;
  }

  private isStatistic(label: string): boolean {
    const words = wordsIn(label);
    if (this.areNamesFree) return PLAIN_STATISTIC.test(words);
    if (isLevelLabel(label)) return this.takesLevels;
    if (this.isNumbered) return MENTION.test(words) || (SHORT_STATISTIC.test(words) && !isDateText(label));
    return STATISTIC.test(words) || (words === "es" && /\d/.test(label));
  }
}

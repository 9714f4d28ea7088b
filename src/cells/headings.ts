export type ColumnRole = "unit" | "identifier" | "total" | "probability";

/**
 * How sure a reading of a header or a heading is. A formula acts only on what the reference has `listed`. Files and the
 * pane also act on what is `likely`, since they show it and the user can change it.
 */
export type Certainty = "listed" | "likely";

/** What a column holds. Whatever is no unit, total or probability has the role of an identifier. */
export type Meaning =
  | Exclude<ColumnRole, "identifier">
  | "subtotal"
  /** A simulated year, period or trial, if its numbers are not the calendar's. */
  | "year"
  /** A counter of scenarios that need not be years. */
  | "scenario"
  | "sample"
  | "event"
  /** A date, or a year of the calendar. */
  | "date"
  /** A month, a day or a time of day. */
  | "season"
  /** A cumulative or an exceedance probability. */
  | "cumulative"
  | "return period"
  | "name"
  | "code"
  /** Cells that lie beside the table. */
  | "aside";

export interface Evidence {
  readonly meaning: Meaning;
  readonly role: ColumnRole;
  readonly certainty: Certainty;
}

const LABELS = "date|year|period|sim|simulation|trial|iteration|scenario|sample|event";
const LISTED = new RegExp(
  `^(?:total|sum|id|${LABELS}|(?:total|sum|${LABELS})[\\s_.-]*id|prob|probability|weight)$`,
  "i",
);

const NUMBERED = "id|no|nr|num|number|index|idx|name|#";
const counter = (words: string): RegExp => new RegExp(`^(?:(?:${words}) ?(?:${NUMBERED})?|(?:id|n) (?:${words}))$`);
const CHANCE = "probs?|probability|probabilities";
/** In order of precedence, for a heading's plain words. */
const LIKELY: readonly (readonly [Meaning, RegExp])[] = [
  ["total", /^(?:grand total|totals?|sum|total loss(?:es)?|gesamt|summe|somme|totale|totaal)$/],
  ["subtotal", /^(?:sub ?total|zwischensumme|sous total)$/],
  ["probability", new RegExp(`^(?:(?:scenario|period|sample|event|year|trial|sim) ?)?(?:${CHANCE}|weights?)$`)],
  ["probability", /^(?:pdf|pmf|(?:prob\w* )?density|prob\w* mass|p total)$/],
  ["cumulative", /^(?:e?c?cdf|survival(?: function)?|percentile|quantile|(?:non ?)?exceed[ae]nce|cumulative p)$/],
  [
    "cumulative",
    new RegExp(`^(?:\\w+ )?(?:cum\\w*|(?:non ?)?exceed\\w*|survival) ?(?:${CHANCE}|density|distribution)$`),
  ],
  ["cumulative", new RegExp(`^(?:annual )?(?:${CHANCE}|frequency) of (?:non ?)?exceed\\w*$`)],
  ["return period", /^(?:\w+ )?return ?period(?: years?| yrs)?$|^wiederkehrperiode$/],
  ["date", /(?:^| )(?:date|datetime|timestamp)(?: \d+)?$|^date (?:of|time)|^(?:datum|fecha|as ?of|ay|uwy|yoa|origin)$/],
  ["date", /^(?:accident|acc|underwriting|uw|u\/w|policy|calendar|fiscal|financial|origin|treaty) ?(?:year|yr)$/],
  ["date", /^year of (?:account|loss|origin)$|^(?:schaden|anfall|zeichnungs|geschäfts)jahr$/],
  [
    "year",
    counter("(?:(?:sim\\w*|trial|model|event|loss|occ\\w*|stochastic) ?)?(?:year|yr|period|trial)|sim|simulation"),
  ],
  ["year", /^(?:jahr|année|año)$/],
  ["scenario", counter("iter|iteration|scen|scenario|run|path|draw|szenario|scénario")],
  ["sample", counter("sample|sidx")],
  ["event", counter("event|evt|occurrence|ereignis")],
  [
    "season",
    /^(?:(?:occ|event|loss|start|julian) ?)?(?:month|day|quarter|week|hour|minute|time|day ?of ?(?:the )?year|doy)$/,
  ],
  ["code", counter("row|")],
  ["code", / (?:id|code)$|^(?:total|sum|summary)id$|^(?:unnamed:|level) 0(?: \d+)?$|^index level \d+$|^row ?names?$/],
  ["code", /^(?:seed|(?:\w+ )?rank|ranking|code|notes?|comments?)$/],
];

/** A heading as plain words, without what is in brackets: `TrialID (run 2)` is `trial id`. */
export function wordsOf(heading: string): string {
  return heading
    .slice(0, 100)
    .replace(/[([].*$/, "")
    .replace(/([a-z])([A-Z\d])/g, "$1 $2")
    .replace(/([A-Z])([A-Z][a-z]{2})/g, "$1 $2")
    .replace(/[\s_.-]+/g, " ")
    .trim()
    .toLowerCase();
}

export function roleOf(meaning: Meaning): ColumnRole {
  return meaning === "unit" || meaning === "total" || meaning === "probability" ? meaning : "identifier";
}

/** What a heading shows its column to be, or null if it may be a unit's name. */
export function readHeading(heading: string): Evidence | null {
  const isListed = LISTED.test(heading.trim());
  const words = wordsOf(isListed ? heading.toLowerCase() : heading);
  // NO is Norway, and "paid to date" is an amount.
  if (words === "" || /^NO\b/.test(heading.trim()) || /to ?date$/.test(words)) return null;
  const meaning = LIKELY.find(([, pattern]) => pattern.test(words))?.[0] ?? (isListed ? "code" : null);
  return meaning && { meaning, role: roleOf(meaning), certainty: isListed ? "listed" : "likely" };
}

/** All, or Total with other words: a total if the column is also the sum of the others, and otherwise a unit. */
export function mayBeTotal(heading: string): boolean {
  const words = wordsOf(heading.replace(/[([]/g, " "));
  return words === "all" || /(?:^|\P{L})(?:grand|sub)?totals?(?:\P{L}|$)/u.test(words);
}

export type ColumnRole = "unit" | "identifier" | "total" | "probability";

/**
 * How sure a reading of a header or a heading is. A formula acts only on what the reference has `listed`. Files and the
 * pane also act on what is `likely`, since they show it and the user can change it.
 */
export type Certainty = "listed" | "likely";

export interface Evidence {
  readonly role: ColumnRole;
  readonly certainty: Certainty;
}

const LABELS = "date|year|period|sim|simulation|trial|iteration|scenario|sample|event";
const COUNTED = "sim|simulation|trial|iter|iteration|scen|scenario|sample|event|year|period|run|path|row|draw";
const HEADINGS: readonly (readonly [Certainty, ColumnRole, RegExp])[] = [
  ["listed", "total", /^(?:total|sum)$/i],
  ["listed", "identifier", new RegExp(`^(?:id|(?:${LABELS})|(?:total|sum|${LABELS})[\\s_.-]*id)$`, "i")],
  ["listed", "probability", /^(?:prob|probability|weight)$/i],
  ["likely", "identifier", new RegExp(`^(?:${COUNTED})? ?(?:no|nr|num|number|index|idx|name|#)?$| (?:id|date)$`)],
  ["likely", "identifier", new RegExp(`^(?:id|date|unnamed: 0|(?:total|sum|${LABELS})id)$`)],
  [
    "likely",
    "identifier",
    /^(?:month|day|quarter|time|timestamp|seed|rank|jahr|datum|szenario|année|scénario|año|fecha)$/,
  ],
  ["likely", "total", /^(?:grand total|totals?|sum|total loss(?:es)?|gesamt|summe|somme|totale|totaal)$/],
  ["likely", "probability", /^(?:(?:scenario|period|sample|event) ?)?(?:probs?|probability|probabilities|weights?)$/],
];

/** A heading as plain words, without what is in brackets: `TrialID (run 2)` is `trial id`. */
export function wordsOf(heading: string): string {
  return heading
    .replace(/\s*[([].*$/, "")
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replace(/[\s_.-]+/g, " ")
    .trim()
    .toLowerCase();
}

/** What a heading shows its column to be, or null if it may be a unit's name. */
export function readHeading(heading: string): Evidence | null {
  const words = wordsOf(heading);
  // NO is Norway, and "paid to date" is an amount.
  if (words === "" || /^NO\b/.test(heading.trim()) || /to ?date$/.test(words)) return null;
  const found = HEADINGS.find(([certainty, , pattern]) =>
    pattern.test(certainty === "listed" ? heading.trim() : words),
  );
  return found ? { certainty: found[0], role: found[1] } : null;
}

export type ColumnRole = "unit" | "identifier" | "total" | "probability";

const IDENTIFIERS = "date|year|period|sim|simulation|trial|iteration|scenario|sample|event";
const ROLES: readonly (readonly [ColumnRole, RegExp])[] = [
  ["total", /^(?:total|sum)$/i],
  ["identifier", new RegExp(`^(?:id|(?:${IDENTIFIERS})|(?:total|sum|${IDENTIFIERS})[\\s_.-]*id)$`, "i")],
  ["probability", /^(?:prob|probability|weight)$/i],
];

/** What a column's heading shows it to be. */
export function roleOfHeading(heading: string): ColumnRole {
  return ROLES.find(([, pattern]) => pattern.test(heading.trim()))?.[0] ?? "unit";
}

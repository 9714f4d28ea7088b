import { SIGNATURES } from "../../../../formulas/signatures";
import { calculate, entriesUnder } from "../../../calls/calculate";
import { type Call, callsIn } from "../formulas/calls";
import { evaluateAll, type Scope, Unreadable } from "../formulas/evaluate";

/** The option words that change which numbers a table is read as. */
const READING_WORDS = /\b(?:payoff|rescale|zerorest|header|skipblanks|zeroblanks|asis)\b/gi;
/** The first arguments that take a scenario table. */
const TABLES = ["range", "total", "earnings"];

/** The arguments of a call that say what data it read: its table, total, probabilities and options. */
function dataOf({ name, args }: Call): string[] | null {
  // A table that is built from another has its fingerprint taken where it is used.
  if (name === "SCENARIOTABLE" || name === "GROUPUNITS") return null;
  const names: readonly string[] = SIGNATURES[name];
  const after = (argument: string): string => (names.indexOf(argument) > 0 && args[names.indexOf(argument)]) || "";
  return TABLES.includes(names[0]) ? [args[0], after("total"), after("probs"), after("options")] : null;
}

export async function version(scope: Scope): Promise<string> {
  return entriesUnder("Version", await calculate("SCENARIOINFO", [[[0]]], scope.work))[0];
}

/** For each table that these formulas read: its fingerprint, or why it has none, and the arguments that it is. */
export async function fingerprints(formulas: readonly string[], scope: Scope): Promise<[string, string][]> {
  const readings = formulas.flatMap((text) => callsIn(text).map(dataOf)).filter((data) => data !== null);
  const found = new Map<string, string>();
  for (const data of new Map(readings.map((data) => [data.join(), data])).values()) {
    const table = data.slice(0, 3).filter(Boolean).join(", ");
    if (!table) continue;
    try {
      const [options] = await evaluateAll(data.slice(3), scope);
      const words = String(options?.flat().join(" ")).match(READING_WORDS)?.join(" ");
      const label = words ? `${table} (${words})` : table;
      if (!found.has(label)) found.set(label, await fingerprintOf(data.slice(0, 3), words ?? null, scope));
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      if (!found.has(table)) found.set(table, "None: it is worked out within the formula");
    }
  }
  return Array.from(found, ([label, fingerprint]) => [fingerprint, label]);
}

async function fingerprintOf(parts: readonly string[], words: string | null, scope: Scope): Promise<string> {
  const [range, total, probs] = await evaluateAll(parts, scope);
  const info = await calculate("SCENARIOINFO", [range, total, null, null, probs, words], scope.work);
  return entriesUnder("Fingerprint", info)[0] || `None: ${entriesUnder("Status", info)[0]}`;
}

import type { Grid } from "../../../../cells/cell";
import { SIGNATURES } from "../../../../formulas/signatures";
import { calculate } from "../../../work/calculate";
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

const under = (label: string, info: Grid): string => String(info.find((row) => row[0] === label)![1]);

export async function version(scope: Scope): Promise<string> {
  return under("Version", await calculate("SCENARIOINFO", [[[0]]], scope.work));
}

/** For each table that these formulas read: its fingerprint, or why it has none, and the arguments that it is. */
export async function fingerprints(formulas: readonly string[], scope: Scope): Promise<[string, string][]> {
  const tables = new Map<string, string[]>();
  for (const data of formulas.flatMap(callsIn).map(dataOf)) {
    const label = data?.slice(0, 3).filter(Boolean).join(", ");
    if (data && label && !tables.has(label)) tables.set(label, data);
  }
  const found: [string, string][] = [];
  for (const [label, data] of tables) {
    try {
      const [range, total, probs, options] = await evaluateAll(data, scope);
      const words = String(options?.flat().join(" ")).match(READING_WORDS)?.join(" ");
      const info = await calculate("SCENARIOINFO", [range, total, null, null, probs, words ?? null], scope.work);
      found.push([
        under("Fingerprint", info) || `None: ${under("Status", info)}`,
        words ? `${label} (${words})` : label,
      ]);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      found.push(["None: it is worked out within the formula", label]);
    }
  }
  return found;
}

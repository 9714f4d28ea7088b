import { optionRow, optionWordsIn } from "../../../../cells/options";
import { unlessRefused } from "../../../../engine/errors";
import { entriesUnder } from "../../../calls/calculate";
import { callOf, preview } from "../../../calls/call";
import type { Work } from "../../../work/use-work";
import { type FormulaScope, Unreadable, workOutAll } from "../formulas/work-out";
import { callsIn, type FormulaPart, type WrittenCall } from "../formulas/written-calls";

/** What identifies a scenario table that a sheet reads. */
export interface TableStamp {
  /** Its arguments as the formula has them, and any option words that change how it is read. */
  readonly label: string;
  /** Or why it has none. */
  readonly fingerprint: string;
  /** The fingerprint covers the numbers alone. */
  readonly units: readonly string[];
}

/** A table, its total and its probabilities, and then the options. */
type Reading = readonly (FormulaPart | undefined)[];

function readingsIn({ args }: WrittenCall): Reading[] {
  const named = (name?: string): FormulaPart | undefined => args.find((argument) => argument.name === name);
  const options = args.find(({ isOptions }) => isOptions);
  return args.flatMap((table) =>
    table.data ? [[table, named(table.data.total), named(table.data.probs), options]] : [],
  );
}

export async function runningVersion(work: Work): Promise<string> {
  return entriesUnder("Version", await preview(callOf("SCENARIOINFO", { range: 0 }), work))[0];
}

/** One stamp for each way in which these formulas read a table. */
export async function tableStamps(formulas: readonly string[], scope: FormulaScope): Promise<TableStamp[]> {
  const readings = formulas.flatMap(callsIn).flatMap(readingsIn);
  const distinct = new Map(readings.map((parts) => [parts.map((part) => part?.text).join(), parts]));
  const stamps = new Map<string, TableStamp | null>();
  for (const [range, total, probs, words] of distinct.values()) {
    const table = [range, total, probs].flatMap((part) => part?.text ?? []).join(", ");
    try {
      const [typed] = await workOutAll([words?.node], scope);
      const options = optionWordsIn(typed?.flat().join(" ") ?? "").filter(
        (word) => optionRow(word)?.changes === "reading",
      );
      const key = labelOf(table, options);
      if (!stamps.has(key)) stamps.set(key, await tableStamp(table, [range, total, probs], options, scope));
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      if (!stamps.has(table))
        stamps.set(table, { label: table, fingerprint: "None: it is worked out within the formula", units: [] });
    }
  }
  return [...new Map([...stamps.values()].flatMap((stamp) => (stamp ? [[stamp.label, stamp]] : []))).values()];
}

const labelOf = (table: string, words: readonly string[]): string =>
  words.length > 0 ? `${table} (${words.join(" ")})` : table;

/** Null for one number, which some functions take for a count of years in place of a table. */
async function tableStamp(
  table: string,
  parts: Reading,
  words: readonly string[],
  scope: FormulaScope,
): Promise<TableStamp | null> {
  const [range, total, probs] = await workOutAll(
    parts.map((part) => part?.node),
    scope,
  );
  if (range?.length === 1 && range[0].length === 1 && typeof range[0][0] === "number") return null;
  let status = "";
  // A table of events has columns that the guards of a scenario table refuse.
  for (const tried of [words, [...words, "asis"]]) {
    const options = tried.join(" ");
    const info = await preview(callOf("SCENARIOINFO", { range, total, probs, options }), scope.work);
    const [fingerprint] = entriesUnder("Fingerprint", info);
    status ||= entriesUnder("Status", info)[0];
    if (!fingerprint) continue;
    const means = callOf("RISKALLOC", { range, total, measure: "mean", probs, options: `${options} labels` });
    const units = (await unlessRefused(preview(means, scope.work)))?.[0].map(String) ?? [];
    return { label: labelOf(table, tried), fingerprint, units };
  }
  return { label: labelOf(table, words), fingerprint: `None: ${status}`, units: [] };
}

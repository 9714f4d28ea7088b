import { type Block, packRows } from "../../cells/block";
import { type Choice, findMeasure, labelOf, readMeasures } from "../../cells/measures";
import { InputError, shown } from "../../engine/errors";

/** A value of --param: a return period, whose spaces and commas are its own, or a run without either. */
const VALUE = /1[\s-]*in[\s-]*\d+(?:,\d{3}(?![\d%]))*(?:\.\d+)?(?:[\s-]*years?)?|[^\s,]+/gi;
const DECIMAL_COMMA = /(?<![\d.,]|in[\s-]*)\d+,\d+(?![\d.,])\s*%?/i;

export interface Measures {
  readonly measure: Block;
  readonly param: Block | null;
  /** One for each row of results, such as `tvar 0.99`. */
  readonly labels: readonly string[];
  readonly warnings: readonly string[];
}

/** Rows end at a semicolon or with the flag. A list for a measure of one parameter is a row for each value. */
function rowsFor(names: readonly string[], given: readonly string[]): { names: readonly string[]; rows: string[][] } {
  const rows: string[][] = given.flatMap((text) => text.split(";")).map((row) => row.match(VALUE) ?? []);
  const counts = names.map((name) => findMeasure(name)?.parameters.length);
  if (names.length === 1) return { names, rows: counts[0] === 1 ? rows.flat().map((value) => [value]) : rows };
  // A measure without parameters needs no --param of its own.
  const takers = counts.filter((count) => count !== 0).length;
  if (takers === names.length || (rows.length !== takers && rows.length !== 1) || takers === 0) return { names, rows };
  let taken = 0;
  const pairs = names.flatMap((name, k): [string, string[]][] => {
    const row = counts[k] === 0 ? [] : rows[Math.min(taken++, rows.length - 1)];
    return counts[k] === 1 && row.length > 1 ? row.map((value) => [name, [value]]) : [[name, row]];
  });
  return { names: pairs.map(([name]) => name), rows: pairs.map(([, row]) => row) };
}

/** As SCENARIOINFO warns: "the worst 0.5%" is the level 99.5%. */
function goodTails({ definition, parameters }: Choice): string[] {
  const [level] = parameters[0];
  if (
    definition.tabular ||
    definition.parameters[0]?.kind !== "level" ||
    definition.name === "window" ||
    !(level < 0.5)
  )
    return [];
  return [
    `Warning: ${definition.name} at a level of ${shown(level)} takes in the good outcomes. For the worst ${shown(100 * level)}%, give --param ${shown(1 - level, 12)}.`,
  ];
}

export function readMeasureFlags(measures: readonly string[], given: readonly string[]): Measures {
  const { names, rows } = rowsFor(measures, given);
  const width = Math.max(0, ...rows.map((row) => row.length));
  const measure = packRows(names.map((name) => [name]));
  const param = width === 0 ? null : packRows(rows.map((row) => Array.from({ length: width }, (_, k) => row[k])));
  const comma = given.map((text) => DECIMAL_COMMA.exec(text)?.[0]).find(Boolean);
  const hint = comma && `The comma in ${comma} separates two values. For a decimal, type ${comma.replace(",", ".")}.`;
  try {
    const choices = readMeasures(measure, param);
    const isDoubtful = hint && comma.startsWith("0,") && choices.length > 1;
    return {
      measure,
      param,
      labels: choices.map(labelOf),
      warnings: [...choices.flatMap(goodTails), ...(isDoubtful ? [`Warning: ${hint}`] : [])],
    };
  } catch (error) {
    if (!hint || !(error instanceof InputError) || error.fault.place?.argument !== "param") throw error;
    throw new InputError({ ...error.fault, remedies: [hint] });
  }
}

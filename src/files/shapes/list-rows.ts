import type { Block } from "../../cells/block";
import { cellAt } from "../../cells/block";
import { quoted } from "../../cells/messages";
import { InputError } from "../../engine/errors";
import { faultInFile, type ReadColumns, type ReadPlan } from "../column-reader";
import { bodyOf } from "../column-stores";
import type { OpenTable } from "../open-table";
import type { OutlineColumn } from "../outline";
import { type Columns, meaning } from "./chosen-columns";
import { isFromOasis, lettersOf, ofKind } from "./model-columns";
import { findUnlabelledRows } from "./unlabelled-rows";

/** Oasis's number for the sample that holds each event's mean. */
const MEAN_SAMPLE = -1;
/** The moments that Oasis works out, where type 2 is from its samples. */
const ANALYTICAL = 1;

/** Reads the plan's columns, and again without any unlabelled sums or means of its first group. */
export async function readWithoutSummaries(table: OpenTable, plan: ReadPlan, isList: boolean): Promise<ReadColumns> {
  const notes: string[] = [];
  let omitted = new Set<number>();
  for (;;) {
    const read = await table.read({ ...plan, omitted });
    const found = notes.length < 2 && findUnlabelledRows(read.blocks[0]!, read, table.options, isList);
    if (!found) return { ...read, notes: [...read.notes, ...notes] };
    omitted = new Set([...omitted, ...found.lines]);
    notes.push(found.note);
  }
}

/** A column's numbers, where no cell may be blank or text. */
export function filledNumbers(block: Block, column: OutlineColumn, { placeOf }: ReadColumns): Float64Array {
  const row = Math.min(block.blanks[0] ?? Infinity, block.textAt[1] ?? Infinity);
  if (row === Infinity) return bodyOf(block).values;
  const cell = cellAt(block, row, 0);
  throw faultInFile(placeOf(row, column), {
    cause: cell === null ? "the cell is blank." : `${quoted(cell)} is not a number.`,
    remedies: ["Enter the event's value."],
  });
}

/** The columns that say which of a model's rows are samples, and which are statistics. Each is a list of one or none. */
export function samplingColumns(columns: Columns, year?: OutlineColumn): [sample: Columns, type: Columns] {
  const types = [
    ...ofKind(columns, "sampleType"),
    ...columns.filter(({ name }) => isFromOasis(columns) && lettersOf(name) === "type"),
  ];
  const samples = meaning(columns, "sample").filter(({ field }) => field !== year?.field);
  return [samples.slice(0, 1), types.slice(0, 1).map((column) => ({ ...column, role: "identifier" }))];
}

export interface Sampling {
  /** Each row's sample, from 1, or 0 if the row does not count. */
  readonly sampleOf: Int32Array;
  /** The largest. Null if the rows are means, or the list has no samples. */
  readonly count: number | null;
  readonly notes: readonly string[];
}

/** Keeps the samples of a list if it has any and they are of `use`, and otherwise its means. */
export function samplingOf(
  read: ReadColumns,
  [[sample], [type]]: readonly Columns[],
  [samples, types]: readonly (Block | null)[],
  use: "samples" | "Oasis samples" | "means",
): Sampling {
  const sampleOf = new Int32Array(read.lines.count).fill(1);
  const notes: string[] = [];
  if (types) {
    const values = filledNumbers(types, type, read);
    if (values.includes(ANALYTICAL) && values.some((value) => value !== ANALYTICAL)) {
      values.forEach((value, row) => (sampleOf[row] = Number(value === ANALYTICAL)));
      notes.push(`Only the rows whose ${type.name} is 1 were used: the others are the same events again.`);
    }
  }
  if (!samples) return { sampleOf, count: null, notes };
  const values = filledNumbers(samples, sample, read);
  const odd = values.findIndex((value) => !Number.isInteger(value) || value >= 2 ** 31 - 1);
  if (odd >= 0)
    throw faultInFile(read.placeOf(odd + 1, sample), {
      cause: `${values[odd]} is not a sample's number.`,
      remedies: ["Number the samples from 1."],
    });
  // Oasis numbers its samples from 1, and keeps the numbers below for statistics.
  const shift = Number(use === "samples" && values.includes(0) && !values.some((value) => value < 0));
  const count = shift + values.reduce((most, value) => Math.max(most, value), 0);
  if (use !== "means" && count > 0) {
    values.forEach((value, row) => (sampleOf[row] *= Math.max(0, value + shift)));
    return { sampleOf, count, notes };
  }
  if (!values.includes(MEAN_SAMPLE)) {
    throw new InputError(
      `Under ${quoted(sample.name)} it has no means, which are numbered −1. Use the model's period loss table.`,
    );
  }
  values.forEach((value, row) => (sampleOf[row] *= Number(value === MEAN_SAMPLE)));
  return { sampleOf, count: null, notes };
}

import type { Block } from "../cells/block";
import type { Grid } from "../cells/cell";
import { evaluate } from "../formulas/evaluate";
import { messageOf } from "../formulas/message";
import { type FormulaName, isTableBuilder, SIGNATURES } from "../formulas/signatures";
import { cellCount, type Given, given, packInSlices } from "./arguments";
import { Batch } from "./batch";
import { restoreBlanks } from "./blanks";
import type { Call } from "./call";
import { derivedTable, formatHandle, isTable, type Table } from "./handles/handle";
import { Loader } from "./handles/loader";
import { Queue } from "./queue";
import { connect } from "./worker/client";

/** A call on no more cells than this computes on the page, so that it need not wait for a long one. */
const SMALL_CELLS = 2_000;

const loader = new Loader(connect());
const smallCalls = new Queue();
/** A call keeps its turn while it reloads a table, so that nothing can evict the table before it is used. */
const largeCalls = new Queue();

/** Computes a function from the arguments that a host passed. */
export async function calculate(name: FormulaName, passed: readonly unknown[], call: Call): Promise<Grid> {
  try {
    const args = SIGNATURES[name].map((argument, k) => given(argument, passed[k]));
    const batch = Batch.join();
    const isSmall = cellCount(args) <= SMALL_CELLS && !args.some((argument) => argument?.table);
    return await (isSmall ? smallCalls : largeCalls).add(async () => {
      const packed = await packAll(args, call, batch);
      return isSmall ? evaluate(name, packed as (Block | null)[]) : calculateLarge(name, packed, call, batch);
    }, call.signal);
  } catch (error) {
    if (name === "SCENARIOINFO" && !call.signal?.aborted) return [["Status", messageOf(error)]];
    throw error;
  }
}

/** Reads a range afresh, and returns its handle. */
export async function openTable(reference: string, call: Call): Promise<string> {
  const batch = Batch.join();
  return formatHandle(await largeCalls.add(() => loader.open(reference, call, batch), call.signal));
}

async function packAll(args: readonly (Given | null)[], call: Call, batch: Batch): Promise<(Block | Table | null)[]> {
  const packed: (Block | Table | null)[] = [];
  for (const [k, argument] of args.entries()) {
    if (argument?.rows) {
      const block = await packInSlices(argument.rows, call);
      const address = call.parameterAddresses?.[k];
      packed.push(address ? await restoreBlanks(block, argument.name, address, batch) : block);
    } else {
      packed.push(argument?.table ?? null);
    }
  }
  call.signal?.throwIfAborted();
  return packed;
}

async function calculateLarge(
  name: FormulaName,
  args: readonly (Block | Table | null)[],
  call: Call,
  batch: Batch,
): Promise<Grid> {
  if (!isTableBuilder(name) || !args.some(isTable)) return loader.evaluate(name, args, call, batch);
  const table = derivedTable(name, args);
  await loader.build(table, call, batch);
  return [[formatHandle(table)]];
}

import { type Block, pack } from "../cells/block";
import type { Grid } from "../cells/cell";
import { sumOf } from "../engine/numerics/sum";
import { cellsByName, evaluate, optionsOf } from "../formulas/evaluate";
import { FUNCTIONS } from "../formulas/functions";
import { faultOf, messageOf } from "../formulas/message";
import { type FormulaName, SIGNATURES } from "../formulas/signatures";
import { asGiven, type Given, packInSlices, sizeOf } from "./arguments";
import { Batch } from "./batch";
import { restoreBlanks } from "./blanks";
import type { Caller } from "./caller";
import { derivedTable, formatHandle } from "./handles/handle";
import { Loader } from "./handles/loader";
import { Queue } from "./queue";
import { connect } from "./worker/client";
import type { HeldArgument } from "./worker/store";

/** A call that costs no more than this computes on the page, so that it need not wait for a long one. */
const SMALL_COST = 2_500;

const loader = new Loader(connect());
const smallCalls = new Queue();
/** A call keeps its turn while it reloads a table, so that nothing can evict the table before it is used. */
const largeCalls = new Queue();

/** Computes a function from the arguments that a host passed. */
export async function calculateCall(name: FormulaName, passed: readonly unknown[], call: Caller): Promise<Grid> {
  try {
    if (FUNCTIONS[name].returns === "handle") {
      const [[reference]] = evaluate(name, passed.map(pack));
      return [[await handleOf(String(reference), call)]];
    }
    const args = SIGNATURES[name].map((argument, k) => asGiven(argument, passed[k]));
    const batch = Batch.join();
    const hasHandles = args.some((argument) => argument?.table);
    const returnsHandle =
      FUNCTIONS[name].returns === "table" &&
      (hasHandles || optionsOf(name, (place) => pack(args[place]?.rows)).has("handle"));
    const isSmall = !hasHandles && !returnsHandle && costOf(name, args) <= SMALL_COST;
    return await (isSmall ? smallCalls : largeCalls).add(async () => {
      const packed = await packAll(name, args, call, batch);
      if (isSmall) return evaluate(name, packed as (Block | null)[], call);
      if (!returnsHandle) return loader.evaluate(name, packed, call, batch);
      const table = derivedTable(name, packed);
      await loader.build(table, call, batch);
      return [[formatHandle(table)]];
    }, call.signal);
  } catch (error) {
    if (name !== "SCENARIOINFO" || call.signal?.aborted) throw error;
    call.onFinding?.({ severity: "error", fault: faultOf(error) });
    return [["Status", messageOf(error)]];
  }
}

/** Reads a range afresh, and returns its handle. */
export async function handleOf(reference: string, call: Caller): Promise<string> {
  const batch = Batch.join();
  return formatHandle(await largeCalls.add(() => loader.open(reference, call, batch), call.signal));
}

function costOf(name: FormulaName, args: readonly (Given | null)[]): number {
  const definition = FUNCTIONS[name];
  const sizes = args.map(sizeOf);
  const cells = sumOf(sizes.map(({ rows, columns }) => rows * columns));
  const results = Math.max(1, ...Object.values(definition.args).map(({ isList }, k) => (isList ? sizes[k].rows : 1)));
  return definition.cost(
    cells * results,
    Object.fromEntries(SIGNATURES[name].map((argument, k) => [argument, sizes[k]])),
  );
}

async function packAll(
  name: FormulaName,
  args: readonly (Given | null)[],
  call: Caller,
  batch: Batch,
): Promise<HeldArgument[]> {
  const blocks: (Block | null)[] = [];
  for (const argument of args) blocks.push(argument?.rows ? await packInSlices(argument.rows, call) : null);
  const given = cellsByName(name, blocks);
  for (const [k, kind] of Object.values(FUNCTIONS[name].args).entries()) {
    const [block, address] = [blocks[k], call.parameterAddresses?.[k]];
    if (block && address)
      blocks[k] = await restoreBlanks(block, address, (row) => kind.blankMatters?.(block, row, given) ?? true, batch);
  }
  call.signal?.throwIfAborted();
  return args.map((argument, k) => argument?.table ?? blocks[k]);
}

import type { Block } from "../../cells/block";
import type { Cell, Grid } from "../../cells/cell";
import { readHeading } from "../../cells/headings";
import { checkTableSize } from "../../cells/limits";
import { InputError, isInputError, unlessRefused } from "../../engine/errors";
import { arg, fn, say } from "../../engine/faults";
import { type FormulaName, SIGNATURES } from "../../formulas/signatures";
import { areaAddress, parseSpan, quotedSheet, splitSheet } from "../../workbook/address";
import { currentWorkbook } from "../../workbook/current";
import type { Area, Workbook } from "../../workbook/workbook";
import type { Batch } from "../batch";
import type { Caller } from "../caller";
import type { Send } from "../worker/client";
import type { HeldArgument } from "../worker/store";
import { type DerivedTable, isTable, sourcesOf, type SourceTable } from "./handle";
import { readBlock } from "./read-block";

const LONG_READ_CELLS = 1_000_000;
/** In place of a hash, after a read that failed or was cancelled: what we hold must be checked before it is used. */
const IN_DOUBT = "";

/** Reads ranges into the store, and has it compute on them. It serves one call at a time. */
export class Loader {
  /** The hash that each reference had when it was last read. */
  private readonly latest = new Map<string, string>();

  constructor(private readonly send: Send) {}

  async open(text: string, call: Caller, batch: Batch): Promise<SourceTable> {
    const typed = text.trim().replace(/^=\s*/, "");
    try {
      const { homeSheet } = call;
      const reference = await batch.share(`name ${homeSheet}!${typed}`, () => this.qualify(typed, homeSheet));
      return { hash: await this.read(reference, call, batch), reference };
    } catch (error) {
      throw placedIn("reference", error);
    }
  }

  async evaluate(name: FormulaName, args: readonly HeldArgument[], call: Caller, batch: Batch): Promise<Grid> {
    await this.supply(SIGNATURES[name], args, call, batch);
    return this.send("evaluate", [name, args], call);
  }

  async build(table: DerivedTable, call: Caller, batch: Batch): Promise<void> {
    await this.supply(SIGNATURES[table.make], table.from, call, batch);
    await this.send("build", [table], call);
  }

  /** A reference that means the same from every sheet. An address, or a name local to its sheet, gains that sheet. */
  private async qualify(reference: string, homeSheet: string | undefined): Promise<string> {
    if (homeSheet === undefined || splitSheet(reference).sheet !== undefined) return reference;
    const local = `${quotedSheet(homeSheet)}!${reference}`;
    if (parseSpan(reference.replace(/#$/, ""))) return local;
    const workbook = currentWorkbook();
    try {
      const fromHome = await workbook.resolve(reference, homeSheet);
      const fromAnywhere = await unlessRefused(workbook.resolve(reference));
      return fromAnywhere && areaAddress(fromAnywhere) === areaAddress(fromHome) ? reference : local;
    } catch (error) {
      this.latest.set(reference, IN_DOUBT).set(local, IN_DOUBT);
      throw error;
    }
  }

  /** Makes sure that the store holds what these arguments' handles stand for. */
  private async supply(
    names: readonly string[],
    args: readonly (HeldArgument | DerivedTable["from"][number])[],
    call: Caller,
    batch: Batch,
  ): Promise<void> {
    const tables = args.filter(isTable);
    if (tables.length === 0) return;
    const missing = await this.send("missing", [tables], call);
    for (const [k, argument] of args.entries()) {
      for (const { hash, reference } of isTable(argument) ? sourcesOf(argument) : []) {
        if (!missing.includes(hash) && (this.latest.get(reference) ?? hash) === hash) continue;
        const found = await this.reload(reference, hash, call, batch).catch((error: unknown) => {
          throw placedIn(names[k], error, "its table could not be reloaded. ");
        });
        if (found !== hash) {
          const remedies = [
            say`Enter its ${fn("SCENARIOTABLE")} formula again, or press Ctrl+Alt+F9.`,
            `The data is at ${reference}.`,
          ];
          throw new InputError({
            code: "stale-handle",
            place: arg(names[k]),
            cause: "the data has changed since this handle was made.",
            remedies,
          });
        }
      }
    }
  }

  /** A read that the batch shared may since have been evicted, or lost with the worker. */
  private async reload(reference: string, hash: string, call: Caller, batch: Batch): Promise<string> {
    const found = await this.read(reference, call, batch);
    const isLost = found === hash && (await this.send("missing", [[{ hash, reference }]], call)).length > 0;
    return isLost ? this.readAfresh(reference, call) : found;
  }

  private read(reference: string, call: Caller, batch: Batch): Promise<string> {
    return batch.share(`table ${reference}`, () => this.readAfresh(reference, call), call.signal);
  }

  private async readAfresh(reference: string, call: Caller): Promise<string> {
    const previous = this.latest.get(reference);
    this.latest.set(reference, IN_DOUBT);
    const workbook = currentWorkbook();
    const area = await workbook.resolve(reference);
    checkTableSize(reference, area.rows, area.columns);
    const block = await this.readWhileWarming(workbook, area, call);
    const hash = await this.send("keep", [block], call);
    this.latest.set(reference, hash);
    if (previous && ![...this.latest.values()].includes(previous)) await this.send("drop", [previous]);
    return hash;
  }

  /** The worker would be idle during a long read. It warms up near the end, since a wait would undo that. */
  private readWhileWarming(workbook: Workbook, area: Area, call: Caller): Promise<Block> {
    const cells = area.rows * area.columns;
    let rowsToRank = area.rows;
    // A table led by years or events is a list. It is never ranked row by row, so no memory is set aside for that.
    const onFirstRow = ([first]: Cell[]): void => {
      if (readHeading(String(first))?.role === "identifier") rowsToRank = 0;
    };
    let warming: Promise<unknown> | undefined;
    const onProgress = (done: number): void => {
      call.onProgress?.(done);
      if (cells <= LONG_READ_CELLS || (1 - done) * cells > LONG_READ_CELLS) return;
      warming ??= this.send("warmUp", [rowsToRank]).catch(() => undefined);
    };
    return readBlock(workbook, area, { signal: call.signal, onProgress, onFirstRow }).finally(() => warming);
  }
}

function placedIn(argument: string, error: unknown, lead = ""): unknown {
  if (!isInputError(error)) return error;
  const { place, cause } = error.fault;
  return new InputError({
    ...error.fault,
    place: arg(argument),
    cause: say`${lead}${place ? `${place.argument}: ` : ""}${cause}`,
  });
}

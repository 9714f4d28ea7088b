import type { Cell } from "../../../../cells/cell";
import { areaAddress } from "../../../../workbook/address";
import type { Workbook } from "../../../../workbook/workbook";
import { readCells } from "../../../book/read-cells";
import { needsHandle } from "../../../sheets/source-cells";
import { calculate, calculator } from "../../../calls/calculate";
import type { Work } from "../../../work/use-work";
import { callsIn, splitAt } from "./calls";

/** Where a formula stands. */
export interface Scope {
  readonly workbook: Workbook;
  readonly sheet: string;
  readonly work: Work;
}

/** Part of a formula is beyond us: only the spreadsheet can work it out. */
export class Unreadable extends Error {}

function constantIn(text: string): Cell | undefined {
  if (/^"(?:[^"]|"")*"$/.test(text)) return text.slice(1, -1).replaceAll('""', '"');
  const [, digits, percent] = /^([-+]?[\d.]+(?:e[-+]?\d+)?)(%?)$/i.exec(text) ?? [];
  return digits ? Number(digits) / (percent ? 100 : 1) : undefined;
}

/**
 * Works out formula text that is made of constants, references, `&`, TRANSPOSE and our own functions. A large range
 * becomes its handle, and an empty argument null.
 */
export async function evaluate(written: string, scope: Scope): Promise<Cell[][] | null> {
  const { workbook, sheet, work } = scope;
  const text = written.trim();
  if (text === "") return null;
  const constant = constantIn(text);
  if (constant !== undefined) return [[constant]];

  const joined = splitAt("&", text);
  if (joined.length > 1) return [[(await evaluateAll(joined, scope)).map((cells) => cells?.[0][0] ?? "").join("")]];
  const [, array] = /^\{(.*)\}$/s.exec(text) ?? [];
  const constants = array && splitAt(";", array).map((row) => splitAt(",", row).map((cell) => constantIn(cell.trim())));
  if (constants && !constants.flat().includes(undefined)) return constants as Cell[][];
  const [, turned] = /^TRANSPOSE\((.*)\)$/is.exec(text) ?? [];
  const cells = turned && splitAt(",", turned)[0] === turned && (await evaluate(turned, scope));
  if (cells) return cells[0].map((_, j) => cells.map((row) => row[j]));

  const [call] = callsIn(text);
  if (call?.text === text && call.name !== "SCENARIOTABLE")
    return calculate(call.name, await evaluateAll(call.args, scope), work);
  const isHandle = call?.text === text;
  const reference = isHandle ? String((await evaluate(call.args[0], scope))?.[0][0]) : text;
  const area = await workbook.resolve(reference, sheet).catch((error: unknown) => {
    throw isHandle ? error : new Unreadable(text);
  });
  if (isHandle || needsHandle(area)) return [[await calculator().openTable(areaAddress(area), work)]];
  return readCells(workbook, area, work.signal);
}

export async function evaluateAll(texts: readonly string[], scope: Scope): Promise<(Cell[][] | null)[]> {
  const values = [];
  for (const text of texts) values.push(await evaluate(text, scope));
  return values;
}

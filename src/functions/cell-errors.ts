import { LRUCache } from "lru-cache";
import { isErrorText } from "../cells/cell";
import { areaAddress, parseArea } from "../workbook/address";
import { loneCell } from "./arguments";

/** The last error in each cell, kept for the pane because desktop Excel may not show its message. */
const errors = new LRUCache<string, { name: string; message: string }>({ max: 5_000 });

function keyOf(address: string): string {
  const area = parseArea(address);
  return area ? areaAddress(area).toLowerCase() : "";
}

export function errorIn(address: string): string | undefined {
  return errors.get(keyOf(address))?.message;
}

export function recordError(address: string, name: string, message: string, args: readonly unknown[]): void {
  const key = keyOf(address);
  const earlier = errors.get(key);
  // Where one function feeds its error to another in the same cell, the first message names the cause.
  const isEcho = earlier && earlier.name !== name && args.some((argument) => isErrorText(String(loneCell(argument))));
  if (key && !isEcho) errors.set(key, { name, message });
}

export function forgetError(address: string, name: string): void {
  if (errors.size > 0 && errors.peek(keyOf(address))?.name === name) errors.delete(keyOf(address));
}

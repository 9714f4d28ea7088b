import { InputError } from "../../engine/errors";
import { areaAddress } from "../../workbook/address";
import type { Area } from "../../workbook/workbook";
import { calculator } from "../calls/calculate";
import { callOf, preview } from "../calls/call";
import type { Work } from "../work/use-work";
import { areasOf, type Source, sourceLabel } from "./source";

/** A table as arguments: handles for a preview, or the text of references for a formula. */
export interface TableArguments {
  /** The units, and nothing else. */
  readonly range: string;
  readonly total: string | null;
  readonly probs: string | null;
  /** The table's own option words, and then `extra`, such as `"labels down"`. */
  readonly options: (extra?: string) => string;
}

/** The handles of a table's parts, by address, for as long as its area is the same object. */
const opened = new WeakMap<Area, Map<string, { handle: string; area: Area }>>();

async function open(source: Source, area: Area, work: Work): Promise<string> {
  if (source.lost) throw new InputError({ code: "lost-table", cause: `${sourceLabel(source)} has been deleted.` });
  const parts = opened.get(source.area) ?? new Map<string, { handle: string; area: Area }>();
  opened.set(source.area, parts);
  const address = areaAddress(area);
  if (!parts.has(address)) parts.set(address, { handle: await calculator().openTable(address, work), area });
  return parts.get(address)!.handle;
}

/** The part of a table that a preview passed as this argument, if it was one. */
export function areaBehind(source: Source, argument: unknown): Area | undefined {
  return [...(opened.get(source.area)?.values() ?? [])].find(({ handle }) => handle === argument)?.area;
}

/** Reads a plain range, once, and gives its handle. */
export function openRange(source: Source, work: Work): Promise<string> {
  return open(source, source.area, work);
}

/** Reads a source's cells, once, and gives the arguments for a preview. */
export async function openScenarios(source: Source, work: Work): Promise<TableArguments> {
  const { range: units, map, total, probs } = areasOf(source);
  const options = (extra = ""): string => [...source.options, extra].join(" ").trim();
  let range = await open(source, units, work);
  if (map) range = String((await preview(callOf("GROUPUNITS", { range, map, options }), work))[0][0]);
  return {
    range,
    total: total && (await open(source, total, work)),
    probs: probs && (await open(source, probs, work)),
    options,
  };
}

import { areaAddress } from "../../workbook/address";
import type { Area } from "../../workbook/workbook";
import { calculate, calculator } from "../calls/calculate";
import type { Work } from "../work/use-work";
import { areasOf, type Source } from "./source";

/** A table as arguments: handles for `calculate`, or the text of references for a formula. */
export interface Scenarios {
  /** The units, and nothing else. */
  readonly range: string;
  readonly total: string | null;
  readonly probs: string | null;
  /** The table's own option words, and then `extra`, such as `"labels down"`. */
  readonly options: (extra?: string) => string;
}

/** The handles of a table's parts, by address, for as long as its area is the same object. */
const opened = new WeakMap<Area, Map<string, string>>();

/** Reads a source's cells, once, and gives the arguments for `calculate`. */
export async function openScenarios(source: Source, work: Work): Promise<Scenarios> {
  const handles = opened.get(source.area) ?? new Map<string, string>();
  opened.set(source.area, handles);
  const open = async (area: Area): Promise<string> => {
    const address = areaAddress(area);
    if (!handles.has(address)) handles.set(address, await calculator().openTable(address, work));
    return handles.get(address)!;
  };
  const areas = areasOf(source);
  const options = (extra = ""): string => [...source.options, extra].join(" ").trim();
  let range = await open(areas.range);
  if (areas.map) range = String((await calculate("GROUPUNITS", [range, areas.map, options()], work))[0][0]);
  return {
    range,
    total: areas.total && (await open(areas.total)),
    probs: areas.probs && (await open(areas.probs)),
    options,
  };
}

/** Reads a table's cells afresh, to see whether they differ from those that the wizards have. */
export async function hasChanged(area: Area): Promise<boolean> {
  for (const [address, handle] of opened.get(area) ?? []) {
    if ((await calculator().openTable(address)) !== handle) return true;
  }
  return false;
}

import { areaAddress } from "../../workbook/address";
import type { Area } from "../../workbook/workbook";
import { calculator } from "../work/calculate";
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

const opened = new WeakMap<Source, Scenarios>();

/** Reads a source's cells, once, and gives the arguments for `calculate`. */
export async function openScenarios(source: Source, work: Work): Promise<Scenarios> {
  const known = opened.get(source);
  if (known) return known;
  const areas = areasOf(source);
  const open = (area: Area): Promise<string> => calculator().openTable(areaAddress(area), work);
  const options = (extra = ""): string => [...source.options, extra].join(" ").trim();
  let range = await open(areas.range);
  if (areas.map) range = String((await calculator().call("GROUPUNITS", [range, areas.map, options()], work))[0][0]);
  const total = areas.total && (await open(areas.total));
  const probs = areas.probs && (await open(areas.probs));
  const scenarios = { range, total, probs, options };
  opened.set(source, scenarios);
  return scenarios;
}

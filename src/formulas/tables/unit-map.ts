import { type Block, unpack } from "../../cells/block";
import { type Cell, folded, isBlankOrZero, isErrorText } from "../../cells/cell";
import { checkResultSize } from "../../cells/limits";
import { brief, nearest, placeOf, quoted } from "../../cells/messages";
import { numberIn } from "../../cells/values";
import { InputError } from "../../engine/errors";

/** A unit that belongs to a group. Both count from 0. */
export interface Member {
  readonly unit: number;
  readonly group: number;
  readonly scale: number;
}

export interface UnitMap {
  readonly groups: readonly string[];
  readonly members: readonly Member[];
}

export const MAP_LAYOUT = "Give a row for each unit: its name or number, its group and, if you wish, a scale.";

/** The columns that a cell could mean. A name comes first; 101 is also the unit that we headed `Unit 101`. */
function unitsMeant(cell: Cell, keys: readonly string[]): number[] {
  const key = folded(String(cell));
  const called = (name: string): number[] => keys.flatMap((other, unit) => (other === name ? [unit] : []));
  if (keys.includes(key)) return called(key);
  const column = /^\d+$/.test(key) && Number(key) >= 1 && Number(key) <= keys.length ? [Number(key) - 1] : [];
  return [...new Set([...called(`unit ${key}`), ...column])];
}

export function readUnitMap(map: Block, names: readonly string[]): UnitMap {
  if (map.columns < 2 || map.columns > 3) {
    throw new InputError(`map has ${map.columns} column${map.columns === 1 ? "" : "s"}. ${MAP_LAYOUT}`);
  }
  checkResultSize(map.rows, map.columns, MAP_LAYOUT);
  const keys = names.map(folded);
  const rows = [...unpack(map).entries()].filter(([, cells]) => !cells.every(isBlankOrZero));
  if (rows.length > 0 && unitsMeant(rows[0][1][0], keys).length === 0) rows.shift();

  const rowOfUnit = new Map<number, number>();
  const groups: string[] = [];
  const members: Member[] = [];
  for (const [row, [name, group, scale = null]] of rows) {
    const fault = (column: number, message: string): InputError =>
      new InputError(`${placeOf("map", row, column)}: ${message}`);
    const [unit, other] = unitsMeant(name, keys) as (number | undefined)[];
    if (unit === undefined) {
      const likely = names[keys.indexOf(nearest(folded(String(name)), keys))];
      throw fault(0, `${quoted(name)} is not a unit of range. Did you mean ${brief(likely)}?`);
    }
    if (other !== undefined) {
      throw fault(0, `${quoted(name)} could be column ${unit + 1} or ${other + 1}. Give a name that only one has.`);
    }
    const earlier = rowOfUnit.get(unit);
    if (earlier !== undefined) throw fault(0, `${quoted(names[unit])} is also in row ${earlier + 1}. Keep one row.`);
    rowOfUnit.set(unit, row);
    if (isBlankOrZero(group)) continue;

    const label = String(group).trim();
    if (isErrorText(label)) throw fault(1, `the cell holds the error ${quoted(group)}. Mend that cell first.`);
    const known = groups.findIndex((candidate) => folded(candidate) === folded(label));
    members.push({
      unit,
      group: known < 0 ? groups.push(label) - 1 : known,
      scale: scale === null ? 1 : numberIn(scale, placeOf("map", row, 2)),
    });
  }
  const absent = names.find((_, unit) => !rowOfUnit.has(unit));
  if (absent !== undefined) {
    throw new InputError(`map has no row for ${quoted(absent)}. Add one, with a blank group to leave the unit out.`);
  }
  if (groups.length === 0) throw new InputError("map leaves every unit out. Name a group in its second column.");
  return { groups, members };
}

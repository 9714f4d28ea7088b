import { type Block, unpack } from "../../cells/block";
import { folded, isBlankOrZero } from "../../cells/cell";
import { checkResultSize } from "../../cells/limits";
import { quoted } from "../../cells/messages";
import { UnitFinder } from "../../cells/unit-finder";
import { numberIn, textIn } from "../../cells/values";
import { faultAt, faultThat } from "../../engine/errors";
import type { Place } from "../../engine/faults";

/** A unit that belongs to a group. Both count from 0. */
export interface GroupMember {
  readonly unit: number;
  readonly group: number;
  readonly scale: number;
}

export interface UnitMap {
  readonly groups: readonly string[];
  readonly members: readonly GroupMember[];
}

const MAP_LAYOUT = "Give a row for each unit: its name or number, its group and, if you wish, a scale.";

export function readUnitMap(map: Block, names: readonly string[]): UnitMap {
  if (map.columns < 2 || map.columns > 3) {
    throw faultThat("map", `has ${map.columns} column${map.columns === 1 ? "" : "s"}.`, MAP_LAYOUT);
  }
  checkResultSize(map.rows, map.columns, MAP_LAYOUT);
  const units = new UnitFinder(names);
  const rows = [...unpack(map).entries()].filter(([, cells]) => !cells.every(isBlankOrZero));
  if (rows.length > 0 && units.meantBy(rows[0][1][0]).length === 0) rows.shift();

  const rowOfUnit = new Map<number, number>();
  const groups: string[] = [];
  const members: GroupMember[] = [];
  for (const [row, [name, group, scale = null]] of rows) {
    const at = (column: number): Place => ({ argument: "map", row, column });
    const unit = units.one(name, at(0));
    const other = units.meantBy(name).at(1);
    if (other !== undefined) {
      throw faultAt(
        at(0),
        `${quoted(name)} could be column ${unit + 1} or ${other + 1}.`,
        "Give a name that only one has.",
      );
    }
    const earlier = rowOfUnit.get(unit);
    if (earlier !== undefined)
      throw faultAt(at(0), `${quoted(names[unit])} is also in row ${earlier + 1}.`, "Keep one row.");
    rowOfUnit.set(unit, row);
    if (isBlankOrZero(group)) continue;

    const label = typeof group === "boolean" ? String(group) : textIn(group, at(1));
    const known = groups.findIndex((candidate) => folded(candidate) === folded(label));
    members.push({
      unit,
      group: known < 0 ? groups.push(label) - 1 : known,
      scale: scale === null ? 1 : numberIn(scale, at(2)),
    });
  }
  const absent = names.find((_, unit) => !rowOfUnit.has(unit));
  if (absent !== undefined) {
    throw faultThat("map", `has no row for ${quoted(absent)}.`, "Add one, with a blank group to leave the unit out.");
  }
  if (groups.length === 0) throw faultThat("map", "leaves every unit out.", "Name a group in its second column.");
  return { groups, members };
}

import { align, keptRows } from "../../cells/alignment";
import { checkHeadings, checkLastRow } from "../../cells/guards";
import { readOptions } from "../../cells/options";
import { placeIn, type Range, readRange, unitNames } from "../../cells/range";
import { needed } from "../../cells/values";
import { sumRows } from "../../engine/scenarios/table";
import type { Formula } from "../formula";
import { headedBlock } from "./headed-block";
import { MAP_LAYOUT, type Member, readUnitMap } from "./unit-map";

/** A column that is left out, or is alone in its group, is added to nothing, so its heading is no fault. */
function checkAddedHeadings({ argument, headings }: Range, members: readonly Member[]): void {
  const added = members.filter((member) => members.some((other) => other !== member && other.group === member.group));
  const units = new Set(added.map(({ unit }) => unit));
  checkHeadings({ argument, headings: headings.map((heading, unit) => (units.has(unit) ? heading : undefined)) });
}

export const GROUPUNITS: Formula<"GROUPUNITS"> = (args) => {
  const options = readOptions(args.options);
  const block = needed("range", args.range, "Select the losses, with a row for each scenario.");
  const range = readRange("range", block, { header: options.has("header") });
  const filled = align([range], [], options);
  const table = keptRows(range.table, filled);
  const { groups, members } = readUnitMap(needed("map", args.map, MAP_LAYOUT), unitNames(range));
  if (!options.has("asis")) {
    checkAddedHeadings(range, members);
    checkLastRow(table, sumRows(table), placeIn(range, filled.dataRows - 1));
  }

  const { rows, units, values } = table;
  const sums = new Float64Array(rows * groups.length);
  for (let i = 0; i < rows; i++) {
    for (const { unit, group, scale } of members) sums[i * groups.length + group] += scale * values[i * units + unit];
  }
  return headedBlock(groups, { rows, units: groups.length, values: sums });
};

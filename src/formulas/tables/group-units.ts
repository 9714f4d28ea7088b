import { align, keptRows } from "../../cells/alignment";
import { checkHeadings, checkLastRow } from "../../cells/guards";
import { optionWords, plainCells } from "../../cells/kinds/kind";
import { lossCells } from "../../cells/kinds/tables";
import { checkSpillSize } from "../../cells/limits";
import { placeIn, type Range, readRange, unitNames } from "../../cells/range";
import { sumRows } from "../../engine/scenarios/table";
import { allocations, defineFunction } from "../definition";
import { LOSSES } from "../example-data";
import { headedBlock } from "./headed-block";
import { type GroupMember, readUnitMap } from "./unit-map";

/** A column that is left out, or is alone in its group, is added to nothing, so its heading is no fault. */
function checkAddedHeadings({ argument, headings, table }: Range, members: readonly GroupMember[]): void {
  const added = members.filter((member) => members.some((other) => other !== member && other.group === member.group));
  const units = new Set(added.map(({ unit }) => unit));
  checkHeadings({
    argument,
    table,
    headings: headings.map((heading, unit) => (units.has(unit) ? heading : undefined)),
  });
}

export const GROUPUNITS = defineFunction({
  name: "GROUPUNITS",
  summary:
    "Adds units together into groups, such as lines into divisions, and returns the new scenario table. Given a handle, it returns a handle.",
  result: "A scenario table under a header, with the groups in order of first mention.",
  args: {
    range: lossCells(),
    map: plainCells("A row per unit: its name or number, its group, and optionally a scale for its losses."),
    options: optionWords('"header" or "skipblanks"'),
  },
  example: {
    range: LOSSES,
    map: [
      ["A", "Core"],
      ["B", "Core"],
      ["C", "Cat"],
    ],
  },
  cost: allocations(1),
  returns: "table",
  compute({ range: block, map, options }, call) {
    const range = readRange("range", block, { header: options.has("header") });
    const filled = align([range], [], options);
    const table = keptRows(range.table, filled);
    const { groups, members } = readUnitMap(map, unitNames(range));
    checkSpillSize(table.rows + 1, groups.length, call);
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
  },
});

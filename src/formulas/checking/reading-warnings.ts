import { firstFrom } from "../../cells/block";
import type { GivenCells } from "../../cells/kinds/kind";
import { countedNoun } from "../../cells/limits";
import type { Scenarios } from "../../cells/scenarios";
import { arg, type Fault, fn, say } from "../../engine/faults";

/** Fewer rows than this are too often in order by chance. */
const FEWEST_SORTED_ROWS = 5;

/** What was read in a way that the user may not expect. */
export function readingWarnings(scenarios: Scenarios): Fault[] {
  const { ranges, filled } = scenarios;
  const skipped = filled.dataRows - (filled.kept?.length ?? filled.dataRows);
  let [textNumbers, blanks] = [0, 0];
  for (const { block, firstRow, textNumbers: count } of ranges) {
    const before = (row: number): number => firstFrom(block.blanks, row * block.columns);
    textNumbers += count;
    blanks += before(firstRow + filled.dataRows) - before(firstRow) - skipped * block.columns;
  }
  const noted = ranges.find(({ headerRow, firstRow }) => firstRow > headerRow + 1);
  const warnings: (Fault | false)[] = [
    noted !== undefined && {
      code: "note-row",
      cause: say`Left out as a note on the header: ${{ argument: noted.argument, row: noted.headerRow + 1 }}.`,
      remedies: ["If it is a scenario, enter its amounts as numbers."],
    },
    textNumbers > 0 && {
      code: "text-numbers",
      cause: `Numbers read from text: ${countedNoun(textNumbers, "cell")}. Excel's own SUM would pass over them.`,
    },
    blanks > 0 && {
      code: "blanks",
      cause: `Blanks read as 0: ${countedNoun(blanks, "cell")}.`,
      remedies: ["Check that each means no loss."],
    },
    isEveryUnitSorted(scenarios) && {
      code: "sorted-units",
      cause:
        "Every unit is sorted, so the rows may not be scenarios. As it stands, each unit's rank fixes that of all the others.",
      remedies: [
        "Use the rows as they were simulated.",
        say`For separate distributions, set their correlations with ${fn("JOINSCENARIOS")}.`,
      ],
    },
  ];
  return warnings.filter((warning) => warning !== false);
}

/** Whether two or more units vary, and each of them only rises or only falls down the rows. */
function isEveryUnitSorted({ portfolio: { table }, counted: { kept, dataRows } }: Scenarios): boolean {
  const { units, values } = table;
  const rows = table.rows - Number(kept?.at(-1) === dataRows);
  if (rows < FEWEST_SORTED_ROWS) return false;
  const directions = new Int8Array(units);
  for (let at = units; at < rows * units; at++) {
    const direction = Math.sign(values[at] - values[at - units]);
    if (direction * directions[at % units] < 0) return false;
    directions[at % units] ||= direction;
  }
  return directions.filter(Boolean).length > 1;
}

export function uncheckedZeros(given: GivenCells): Fault[] {
  return Object.keys(given)
    .filter((argument) => given[argument]?.hasUncheckedZeros)
    .map((argument) => ({
      code: "unchecked-zeros",
      cause: say`Zeros in ${arg(argument)} were counted as they came: the sheet could not be read to see whether they are blanks.`,
      remedies: ["Press Ctrl+Alt+F9 to try again."],
    }));
}

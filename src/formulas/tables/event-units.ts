import { type Block, cellAt } from "../../cells/block";
import { type Cell, folded, isErrorText } from "../../cells/cell";
import { quoted } from "../../cells/messages";
import type { Range } from "../../cells/range";
import { faultAt, faultThat } from "../../engine/errors";
import { arg, say } from "../../engine/faults";

/** How many rows of `units` lie above its data. Names look like a heading, so only the count of rows can tell. */
function rowsAboveData(units: Block, losses: Range, dataRows: number): number {
  let filledRows = units.rows;
  for (let k = units.blanks.length - 1; k >= 0 && units.blanks[k] === filledRows - 1; k--) filledRows--;
  // The selections' lengths come first, lest a blank last name under a header should shift every name by a row.
  const longerBy = units.rows - losses.table.rows;
  const above = [longerBy, filledRows - dataRows].find(
    (count) => [0, 1, losses.firstRow].includes(count) && filledRows <= count + dataRows,
  );
  if (above !== undefined) return above;
  throw faultThat(
    "units",
    say`has ${filledRows} rows, but ${arg("losses")} has ${dataRows} rows of data.`,
    "Select the same rows in both.",
  );
}

/** The units that a list of events names, numbered from 0 in order of first mention. */
export class EventUnits {
  readonly names: string[] = [];
  private readonly firstRow: number;
  private readonly byCell = new Map<Cell, number>();
  private readonly byName = new Map<string, number>();

  constructor(
    private readonly block: Block,
    losses: Range,
    dataRows: number,
  ) {
    if (block.columns !== 1 || losses.table.units !== 1) {
      const [argument, columns] = block.columns === 1 ? ["losses", losses.table.units] : ["units", block.columns];
      throw faultThat(
        argument,
        `has ${columns} columns.`,
        say`Give one each for ${arg("units")} and ${arg("losses")}, or leave ${arg("units")} out.`,
      );
    }
    this.firstRow = rowsAboveData(block, losses, dataRows);
  }

  unitOf(event: number): number {
    const row = this.firstRow + event;
    const cell = cellAt(this.block, row, 0);
    return this.byCell.get(cell) ?? this.add(cell, row);
  }

  private add(cell: Cell, row: number): number {
    const name = String(cell).trim();
    if (cell === null || isErrorText(name)) {
      throw faultAt({ argument: "units", row, column: 0 }, `${quoted(cell)} is not a name.`, "Enter the event's unit.");
    }
    const unit = this.byName.get(folded(name)) ?? this.names.push(name) - 1;
    this.byName.set(folded(name), unit);
    this.byCell.set(cell, unit);
    return unit;
  }
}

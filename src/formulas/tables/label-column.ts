import { type Block, cellAt } from "../../cells/block";
import { type Cell, folded, isErrorText } from "../../cells/cell";
import { quoted } from "../../cells/messages";
import type { Range } from "../../cells/range";
import { faultAt, faultThat } from "../../engine/errors";
import { arg, type Place, say } from "../../engine/faults";

/** A column of names beside a list's losses, such as each row's unit or event. */
export class LabelColumn {
  private readonly firstRow: number;

  constructor(
    private readonly argument: "units" | "events",
    private readonly block: Block,
    losses: Range,
    dataRows: number,
  ) {
    if (block.columns !== 1)
      throw faultThat(argument, `has ${block.columns} columns.`, "Give one column, or leave it out.");
    this.firstRow = this.rowsAboveData(losses, dataRows);
  }

  placeOf(row: number): Place {
    return { argument: this.argument, row: this.firstRow + row, column: 0 };
  }

  cell(row: number): Cell {
    return cellAt(this.block, this.firstRow + row, 0);
  }

  /** The same for names that differ only in case or outer spaces, and for a number and that number as text. */
  key(row: number): number | string {
    const cell = this.cell(row);
    if (typeof cell === "number") return cell;
    const key = folded(String(cell));
    if (cell !== null && !isErrorText(key)) return String(Number(key)) === key ? Number(key) : key;
    const remedy = this.argument === "units" ? "Enter the event's unit." : "Enter the event's name or number.";
    throw faultAt(this.placeOf(row), `${quoted(cell)} is not a name.`, remedy);
  }

  /** Names look like a heading, so only the count of rows can tell how many lie above the data. */
  private rowsAboveData(losses: Range, dataRows: number): number {
    const { rows, blanks } = this.block;
    let filledRows = rows;
    for (let k = blanks.length - 1; k >= 0 && blanks[k] === filledRows - 1; k--) filledRows--;
    // The selections' lengths come first, lest a blank last name under a header should shift every name by a row.
    const above = [rows - losses.table.rows, filledRows - dataRows].find(
      (count) => [0, 1, losses.firstRow].includes(count) && filledRows <= count + dataRows,
    );
    if (above !== undefined) return above;
    throw faultThat(
      this.argument,
      say`has ${filledRows} rows, but ${arg("losses")} has ${dataRows} rows of data.`,
      "Select the same rows in both.",
    );
  }
}

import type { Cell } from "../cells/cell";
import { quoted } from "../cells/messages";
import { type DecimalMark, markProvedBy, plainNumber, type Readings, readingsOf } from "../cells/text-number";
import type { RowSource } from "./rows";
import { AmbiguousFileError } from "./source";

const ONE_GROUP = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

interface Doubt {
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

/** Reads a file's text as numbers, while it learns the decimal mark from those that have only one meaning. */
export class NumberReader {
  private mark: DecimalMark;
  private isSure: boolean;
  private readonly proved = new Set<DecimalMark>();
  /** For each mark, the first text such as `1,234`, in which it may stand before decimals or between thousands. */
  private readonly doubts = new Map<DecimalMark, Doubt>();

  constructor(private readonly given: DecimalMark | undefined) {
    this.mark = given ?? ".";
    this.isSure = given !== undefined;
  }

  learnFrom(cell: Cell | undefined): void {
    const readings = typeof cell === "string" && !this.isSure && /[.,]/.test(cell) && readingsOf(cell);
    if (readings) this.learn(readings);
  }

  /** The cell as a number if it is one, or else as it came. */
  read(cell: Cell, line: number, column: number): Cell {
    if (typeof cell !== "string") return cell;
    const plain = this.mayTell(cell) ? null : plainNumber(cell, this.mark);
    if (plain !== null) return plain;
    const readings = readingsOf(cell);
    if (!readings) return cell;
    const proved = this.learn(readings);
    if (proved) return readings[proved];
    if (readings["."] !== readings[","]) {
      const held = cell.includes(",") ? "," : ".";
      if (!this.doubts.has(held)) this.doubts.set(held, { text: cell, line, column });
    }
    return readings[this.mark];
  }

  /** Once all is read: the mark under which to read it again, or null if the numbers stand. */
  correction(rows: RowSource, notes: string[]): DecimalMark | null {
    const { doubts, proved, mark } = this;
    if (this.given || doubts.size === 0) return null;
    if (proved.size === 1) return proved.has(mark) ? null : [...proved][0];

    const { text, line, column } = doubts.get(",") ?? [...doubts.values()][0];
    const where = `${rows.place(line, column)}: ${quoted(text)}`;
    // A lone point is a decimal, as in a worksheet, but semicolons are the sign of a land where it is not.
    if (proved.size === 0 && !doubts.has(",") && rows.separator !== ";") {
      if (rows.separator !== ",") notes.push(`The point was read as the decimal mark in ${where}, and all like it.`);
      return null;
    }
    const readings = readingsOf(text);
    const why = proved.size === 0 ? "no other number settles it" : "the file has both decimal marks";
    throw new AmbiguousFileError(
      `${where} could be ${readings?.["."]} or ${readings?.[","]}, and ${why}. Choose the decimal mark.`,
      "decimalMark",
      [".", ","],
    );
  }

  /** Whether plain digits could prove the mark, or be the first doubt, which matters if the other mark turns up. */
  private mayTell(text: string): boolean {
    if (!this.isSure) return text.includes(this.mark);
    return text[text.length - 4] === this.mark && !this.given && !this.doubts.has(this.mark) && ONE_GROUP.test(text);
  }

  private learn(readings: Readings): DecimalMark | null {
    const proved = markProvedBy(readings);
    if (!proved) return null;
    this.proved.add(proved);
    if (!this.isSure && this.doubts.size === 0) this.mark = proved;
    this.isSure ||= this.mark === proved;
    return proved;
  }
}

import type { Cell } from "../cells/cell";
import { quoted } from "../cells/messages";
import {
  type DecimalMark,
  hasCurrency,
  markProvedBy,
  plainNumber,
  type Readings,
  readingsOf,
} from "../cells/text-number";
import { arg, say } from "../engine/faults";
import type { PlainNumbers, RowSource } from "./rows";
import { FileQuestion } from "./source";

const ONE_GROUP = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

const MARKS = [
  { label: "A point, as in 1,234.5", settings: { decimalMark: "." } },
  { label: "A comma, as in 1.234,5", settings: { decimalMark: "," } },
] as const;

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
  private hasCommaInMoney = false;
  /** Among the amounts that are in no doubt. */
  private others: "none" | "small and whole" | "any" = "none";

  constructor(private readonly given: DecimalMark | undefined) {
    this.mark = given ?? ".";
    this.isSure = given !== undefined;
  }

  learnFrom(cell: Cell | undefined): void {
    const readings = typeof cell === "string" && !this.isSure && /[.,]/.test(cell) && readingsOf(cell);
    if (readings) this.learn(readings);
  }

  /** Which plain numbers may be read without coming here, since they could teach nothing. Null for none. */
  plainNumbers(): PlainNumbers | null {
    if (!this.isSure) return this.doubts.size === 0 ? { mark: null, avoidsDoubt: false } : null;
    return { mark: this.mark, avoidsDoubt: !this.given && !this.doubts.has(this.mark) };
  }

  /** The cell as a number if it is one, or else as it came. */
  read(cell: Cell, line: number, column: number): Cell {
    if (typeof cell !== "string") return typeof cell === "number" ? this.noted(cell) : cell;
    const plain = this.mayTell(cell) ? null : plainNumber(cell, this.mark);
    if (plain !== null) return this.noted(plain);
    const readings = readingsOf(cell);
    if (!readings) return cell;
    const proved = this.learn(readings);
    if (proved || readings["."] === readings[","]) return this.noted(readings[proved ?? "."]);
    const held = cell.includes(",") ? "," : ".";
    if (!this.doubts.has(held)) this.doubts.set(held, { text: cell, line, column });
    this.hasCommaInMoney ||= held === "," && hasCurrency(cell);
    return readings[this.mark];
  }

  /** Once all is read: the mark under which to read it again, or null if the numbers stand. */
  correction(rows: RowSource, notes: string[]): DecimalMark | null {
    const { doubts, proved, mark } = this;
    if (this.given || doubts.size === 0) return null;
    if (proved.size === 1) return proved.has(mark) ? null : [...proved][0];

    const { text, line, column } = doubts.get(",") ?? [...doubts.values()][0];
    const where = `${rows.place(line, column)}: ${quoted(text)}`;
    if (proved.size === 0 && this.isPointLikely(rows.separator)) {
      if (doubts.has(",")) notes.push(`The comma was read as marking thousands in ${where}, and all like it.`);
      else if (rows.separator !== ",")
        notes.push(`The point was read as the decimal mark in ${where}, and all like it.`);
      return null;
    }
    const readings = readingsOf(text);
    const why = proved.size === 0 ? "no other number settles it" : "the file has both decimal marks";
    const cause = `${where} could be ${readings?.["."]} or ${readings?.[","]}, and ${why}.`;
    const remedy = say`Name the decimal mark: ${arg("decimalMark")} point or ${arg("decimalMark")} comma.`;
    throw new FileQuestion({ cause, remedies: [remedy] }, MARKS);
  }

  /** A lone point is a decimal, as in a worksheet, but not between semicolons, nor where it may mark every thousand. */
  private isPointLikely(separator: string | null): boolean {
    if (this.doubts.has(",")) return this.hasCommaInMoney && !this.doubts.has(".");
    const isByProgram = separator === "," || separator === " ";
    return separator !== ";" && (this.others === "any" || (this.others === "none" && isByProgram));
  }

  private noted(amount: number): number {
    if (this.others !== "any")
      this.others = Number.isInteger(amount) && Math.abs(amount) < 1000 ? "small and whole" : "any";
    return amount;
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

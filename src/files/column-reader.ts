import type { Block } from "../cells/block";
import type { Cell } from "../cells/cell";
import { counted } from "../cells/limits";
import type { DecimalMark } from "../cells/text-number";
import { readCellNumber } from "../cells/values";
import { InputError } from "../engine/errors";
import { arg, brief, type Fault, say } from "../engine/faults";
import { GrowingBlock, CodedColumn } from "./column-stores";
import { DataRows } from "./data-rows";
import { LineMap } from "./line-map";
import { NumberReader } from "./number-reader";
import type { Outline, OutlineColumn } from "./outline";
import { FIELD, isBlank, type NumberRun, type PlainLines, type FileRow, type RowSource } from "./rows";
import { UNCALCULATED } from "./xlsx/sheet";

/** A number, a date or a code such as S001 shows that its row is a scenario, even if the row's losses are all blank. */
const marksScenario = (cell: Cell): boolean => cell !== null && /^\s*\S*\d/.test(String(cell));

/** A code such as 007, which as a number would lose its zeros. */
const isPadded = (cell: Cell): boolean => typeof cell === "string" && /^0\d+$/.test(cell);

export interface ReadPlan {
  /** Each group becomes a block, unless it is empty. */
  readonly groups: readonly (readonly OutlineColumn[])[];
  readonly labels?: readonly OutlineColumn[];
  /** Text among amounts stays in its block, where otherwise it is an error at once. */
  readonly keepsText?: boolean;
  readonly omitted?: ReadonlySet<number>;
  readonly skipBlanks?: boolean;
}

export interface ReadColumns {
  /** For each group, with its columns' names in row 0. */
  readonly blocks: readonly (Block | null)[];
  readonly labels: readonly CodedColumn[];
  /** The line of each row of data, from 0. */
  readonly lines: LineMap;
  readonly unnumbered: DataRows["unnumbered"];
  readonly emptyDates: number;
  readonly omitted: ReadonlySet<number>;
  readonly notes: readonly string[];
  /** Where a row of the blocks, or a column's cell in it, is in the file. */
  readonly placeOf: (row: number, column?: OutlineColumn) => string;
}

/** The error for a fault at a place in the file. */
export function faultInFile(place: string, fault: Fault): InputError {
  return new InputError({ ...fault, cause: say`${place}: ${fault.cause}` });
}

function textFault(cell: Cell): Fault {
  if (cell === UNCALCULATED) {
    return {
      cause: "the formula was saved without its value.",
      remedies: ["Open the workbook in Excel, and save it again."],
    };
  }
  const fault = readCellNumber(cell, null, "Correct it.") as Fault;
  return {
    ...fault,
    remedies: [...(fault.remedies ?? []), say`If the column is not wanted, choose others with ${arg("units")}.`],
  };
}

/** One pass over a file, which keeps the columns of a plan. */
export class ColumnReader {
  readonly numbers: NumberReader;
  /** A code such as 1.2 says nothing of how the amounts are written. */
  private readonly codes: NumberReader;
  private readonly data: DataRows;
  private readonly blocks: GrowingBlock[];
  private readonly labels: CodedColumn[];
  private readonly wanted: readonly OutlineColumn[];
  private readonly lines = new LineMap();
  private capacity = 0;
  private zeroed = 0;

  /** `roomFor` gives the number of rows to make room for, or refuses as many as are needed. */
  constructor(
    private readonly rows: RowSource,
    private readonly outline: Outline,
    private readonly plan: ReadPlan,
    decimalMark: DecimalMark | undefined,
    private readonly roomFor: (rows: number) => number,
  ) {
    [this.numbers, this.codes] = [new NumberReader(decimalMark), new NumberReader(decimalMark)];
    this.wanted = [...plan.groups.flat(), ...(plan.labels ?? [])];
    this.data = new DataRows(rows, outline, { ...plan, wanted: this.wanted });
    this.blocks = plan.groups.map((columns) => new GrowingBlock(columns.map(({ name }) => name)));
    this.labels = (plan.labels ?? []).map(() => new CodedColumn());
    // Columns that are not wanted can still show the decimal mark.
    const amounts = outline.columns.filter(({ role }) => role !== "identifier");
    for (const { cells } of outline.scenarios) for (const { field } of amounts) this.numbers.learnFrom(cells[field]);
  }

  async read(): Promise<ReadColumns> {
    const { rows, outline, data, lines } = this;
    for await (const batch of rows.batches(this.plainLines())) {
      if ("line" in batch) {
        this.addRows(data.passOver(batch.line + batch.rows - 1));
        this.addRun(batch);
      } else this.addRows(data.take(batch));
    }
    this.addRows(data.finish());
    if (lines.count === 0) throw new InputError("No rows of numbers were found. Give a row for each scenario.");
    const zeros = this.zeroed > 0 ? [`Blank cells read as 0: ${counted(this.zeroed)}.`] : [];
    return {
      blocks: this.blocks.map((block, k) => (this.plan.groups[k].length > 0 ? block.finish() : null)),
      labels: this.labels,
      lines,
      unnumbered: data.unnumbered,
      emptyDates: data.emptyDates,
      omitted: this.plan.omitted ?? new Set(),
      notes: [...rows.notes, ...outline.notes, ...data.notes(), ...zeros],
      placeOf: placesIn(rows, outline.headerLine, lines),
    };
  }

  /** A plain line is a scenario beyond doubt: it leads with digits, and has every field and every amount. */
  private plainLines(): PlainLines | undefined {
    const { outline, data, plan } = this;
    if (plan.omitted?.size || this.wanted.some(({ field }) => field >= outline.width)) return undefined;
    const fields = new Uint8Array(outline.width).fill(FIELD.anything);
    for (const field of data.unusedFields) fields[field] = FIELD.blank;
    fields[data.lead.field] = data.lead.role === "identifier" ? FIELD.digits : FIELD.amount;
    for (const { field, role } of this.wanted) if (role !== "identifier") fields[field] = FIELD.amount;
    for (const { field, role } of this.wanted) if (role === "identifier") fields[field] = FIELD.code;
    return { afterLine: outline.lastSeenLine, fields, numbers: () => this.numbers.plainNumbers() };
  }

  private makeRoom(more: number): void {
    if (this.lines.count + more <= this.capacity) return;
    this.capacity = this.roomFor(this.lines.count + more);
    for (const block of this.blocks) block.reserve(this.capacity);
  }

  private addRun(run: NumberRun): void {
    const { width } = this.outline;
    this.makeRoom(run.rows);
    this.lines.add(run.line, run.rows);
    this.plan.groups.forEach((columns, k) =>
      this.blocks[k].addRun(
        run,
        width,
        columns.map(({ field }) => field),
      ),
    );
    this.plan.labels?.forEach(({ field }, k) => {
      for (let row = 0; row < run.rows; row++) this.labels[k].add(run.values[row * width + field]);
    });
  }

  private addRows(taken: readonly FileRow[]): void {
    const { groups, labels = [] } = this.plan;
    this.makeRoom(taken.length);
    for (const row of taken) {
      this.lines.add(row.line);
      for (let k = 0; k < groups.length; k++)
        for (const column of groups[k]) this.blocks[k].add(this.valueAt(row, column));
      for (let k = 0; k < labels.length; k++) this.labels[k].add(this.valueAt(row, labels[k]));
    }
  }

  private valueAt({ cells, line }: FileRow, { field, role, name }: OutlineColumn): Cell {
    const cell = cells[field] ?? null;
    if (role === "identifier") return isPadded(cell) ? cell : this.codes.read(cell, line, field);
    const value = this.numbers.read(cell, line, field);
    if (typeof value === "number") return value;
    if (!isBlank(value)) {
      if (this.plan.keepsText) return value;
      throw faultInFile(`${this.rows.place(line, field)} (${brief(name)})`, textFault(value));
    }
    if (role === "unit" ? !cells.some(marksScenario) : role !== "total" || !this.data.isOnlyDated(cells)) return null;
    this.zeroed++;
    return 0;
  }
}

/** This is no method of the reader, since whoever kept it for a message would then keep every column in memory. */
function placesIn(rows: RowSource, headerLine: number, lines: LineMap): ReadColumns["placeOf"] {
  return (row, column) =>
    rows.place(row === 0 ? headerLine : lines.lineOf(row - 1), column?.field) +
    (column ? ` (${brief(column.name)})` : "");
}

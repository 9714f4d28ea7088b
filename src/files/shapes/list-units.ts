import { folded } from "../../cells/cell";
import { checkTableSize } from "../../cells/limits";
import { quoted } from "../../cells/messages";
import { headingFor } from "../../cells/results";
import { InputError } from "../../engine/errors";
import { NO_YEAR } from "../../engine/events/by-year";
import type { ListLosses } from "../../engine/events/long-list";
import { arg, say } from "../../engine/faults";
import { sumRows } from "../../engine/scenarios/table";
import { faultInFile, type ReadColumns } from "../column-reader";
import { bodyOf, type CodedColumn } from "../column-stores";
import type { OpenTable } from "../open-table";
import type { OutlineColumn } from "../outline";
import { FileQuestion } from "../source";
import { columnIn, type Columns, keyOf, namesOf, quotedNames } from "./chosen-columns";
import { isFromOasis, nameColumns, ofKind } from "./model-columns";
import { overlapping } from "./perspectives";

export const TOTAL_NAME = /^(?:all|(?:grand )?totals?|sum)$/;

/** The units of a list: its columns of losses, or the values of one column. */
export class ListUnits {
  /** The columns to read as labels. */
  readonly candidates: Columns;
  /** The column that the user named, or null for none. */
  private readonly named: OutlineColumn | null | undefined;

  constructor(
    table: OpenTable,
    private readonly columns: Columns,
    private readonly range: Columns,
  ) {
    const named = (this.named = columnIn("by", table.options.by, columns));
    const found = nameColumns(table.outline, columns);
    const perspectives = ofKind(found, "perspective");

    this.candidates = named
      ? [...new Set([named, ...perspectives])]
      : named === null || range.length > 1
        ? perspectives
        : found;
  }

  /** `rowOf` has NO_YEAR for the rows that do not count. Rows that are totals of other units are marked so too. */
  of(
    read: ReadColumns,
    labels: readonly CodedColumn[],
    rowOf: Int32Array,
  ): { names: string[]; losses: ListLosses; by?: OutlineColumn; notes: string[] } {
    const table = bodyOf(read.blocks[0]!);
    const { by, codes, labels: values } = this.choose(labels, rowOf) ?? {};
    if (!by || !codes || !values)
      return {
        names: this.range.map(({ name }) => headingFor(name)),
        losses: { table, units: table.units },
        notes: [],
      };

    const totals = values.map((value) => TOTAL_NAME.test(folded(String(value))));
    const hasParts = totals.includes(false);
    const names: string[] = [];
    const unitOfCode = new Int32Array(values.length).fill(-1);
    const unitOf = new Int32Array(rowOf.length);
    const left = new Set<string>();
    for (let row = 0; row < rowOf.length; row++) {
      if (rowOf[row] === NO_YEAR) continue;
      const code = codes[row];
      if (values[code] === null)
        throw faultInFile(read.placeOf(row + 1, by), {
          cause: "the cell is blank.",
          remedies: ["Enter the event's unit.", say`Or add up all the losses, with ${arg("by")} none.`],
        });
      if (totals[code] && hasParts) {
        rowOf[row] = NO_YEAR;
        left.add(quoted(values[code]));
        continue;
      }
      if (unitOfCode[code] < 0) unitOfCode[code] = names.push(headingFor(String(values[code]))) - 1;
      unitOf[row] = unitOfCode[code];
    }
    checkTableSize("The table", 1, names.length);
    const summed = table.units === 1 ? table : { rows: table.rows, units: 1, values: sumRows(table).sums };
    const notes = [...left].map(
      (name) => `Left out as a total of the other units: the rows whose ${by.name} is ${name}.`,
    );
    return { names, losses: { table: summed, units: names.length, unitOf }, by, notes };
  }

  describe(names: readonly string[], by: OutlineColumn | undefined): string {
    return by
      ? `Units: ${names.length}, by ${by.name}, each the year's sum of ${namesOf(this.range, " + ")}`
      : `Units: ${namesOf(this.range)}, each added up by year`;
  }

  private choose(
    labels: readonly CodedColumn[],
    rowOf: Int32Array,
  ): ({ by: OutlineColumn } & Pick<CodedColumn, "codes" | "labels">) | undefined {
    const first = rowOf.findIndex((row) => row !== NO_YEAR);
    const all = this.candidates.map((by, k) => ({ by, codes: labels[k].codes, labels: labels[k].labels }));
    const varied = all.filter(({ codes }) =>
      codes.some((code, row) => code !== codes[first] && rowOf[row] !== NO_YEAR),
    );
    for (const { by, labels: values } of varied) {
      const names = values.map(String);
      const clashing = ofKind([by], "perspective").length > 0 ? [...names.keys()] : overlapping(names);
      if (clashing.length === 0) continue;
      const cause = `Under ${quoted(by.name)}, ${clashing
        .slice(0, 6)
        .map((k) => quoted(names[k]))
        .join(", ")} state the same losses in different ways, so they must not be added up.`;
      throw new InputError({ cause, remedies: ["Keep only the rows of the one that is wanted."] });
    }
    if (this.named !== undefined) return this.named ? all[0] : undefined;
    // Two columns that split the rows alike, as a code and its name do, are one choice.
    const distinct = varied.filter(
      (one, k) => !varied.slice(0, k).some(({ codes }) => codes.every((code, row) => code === one.codes[row])),
    );
    if (distinct.length > 1) {
      const columns = distinct.map(({ by }) => by);
      throw new FileQuestion(
        {
          cause: `${quotedNames(columns)} could each name the units.`,
          remedies: [say`Choose with ${arg("by")}, or add them all up with ${arg("by")} none.`],
        },
        [
          ...columns.map((column) => ({ label: column.name, settings: { by: keyOf(column, this.columns) } })),
          { label: "Add them all up", settings: { by: "none" } },
        ],
      );
    }
    // An Oasis file with a single summary still names its unit by that summary's ID.
    return distinct[0] ?? all.find(({ by }) => isFromOasis([by]));
  }
}

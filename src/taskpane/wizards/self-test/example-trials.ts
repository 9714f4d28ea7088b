import type { Cell } from "../../../cells/cell";
import type { ExampleArgument } from "../../../formulas/definition";
import { type FormulaName, FUNCTION_FACTS } from "../../../formulas/signatures";
import { type Argument, type Call, literal, preview } from "../../calls/call";
import { cellOf } from "../../sheets/example-data";
import type { SheetBuilder } from "../../sheets/sheet-builder";
import { headedAddress } from "../../sheets/sheet-table";
import type { Work } from "../../work/use-work";
import type { Trial } from "./trials";

type Rows = readonly (readonly Cell[])[];

/** Anything smaller may be a residual, whose digits mean nothing. */
const SMALLEST_FIGURE = 1e-3;

/** One cell of the result that a function's example gives the pane. */
interface ExampleAnswer {
  readonly name: FormulaName;
  readonly row: number;
  readonly column: number;
  readonly value: number | string;
}

/** The example in a function's definition, as a call. `refer` stands in for each of its ranges. */
function exampleCall(name: FormulaName, refer: (cells: Rows, title: string) => Argument): Call {
  const argumentOf = (example: ExampleArgument | undefined, argument: string): Argument => {
    if (typeof example === "string") return literal(example);
    if (typeof example === "boolean") return [[example]];
    if (typeof example !== "object" || example === null) return example;
    return "cells" in example ? refer(example.cells, example.name) : refer(example, `${name}: ${argument}`);
  };
  const args = FUNCTION_FACTS[name].args.map((facts) => [facts.name, argumentOf(facts.example, facts.name)] as const);
  return { name, args: Object.fromEntries(args) };
}

/** For each function, the last figure of its example, which also shows that the whole result arrived. */
export async function exampleAnswers(work: Work): Promise<ExampleAnswer[]> {
  // A function that makes a handle reads the workbook, and has a trial of its own.
  const names = (Object.keys(FUNCTION_FACTS) as FormulaName[]).filter(
    (name) => FUNCTION_FACTS[name].returns !== "handle",
  );
  const answers = [];
  for (const name of names.sort()) {
    const result = await preview(
      exampleCall(name, (cells) => cells),
      work,
    );
    const cells = result.flatMap((line, i) => line.map((value, j) => ({ name, row: i + 1, column: j + 1, value })));
    const figures = cells.filter(({ value }) => typeof value === "number" && Math.abs(value) > SMALLEST_FIGURE);
    answers.push(figures.at(-1) ?? cells[0]);
  }
  return answers;
}

/** Writes the examples' ranges, each once, and gives a trial that each function answers a cell as it does the pane. */
export function writeExampleTrials(sheet: SheetBuilder, answers: readonly ExampleAnswer[]): Trial[] {
  sheet.heading("The examples' ranges");
  const written = new Map<Rows, string>();
  function refer(cells: Rows, title: string): string {
    if (!written.has(cells)) {
      sheet.gap();
      sheet.note(title);
      // The range's first row takes the place of the table's headings.
      const table = sheet.table(
        cells[0].map(() => ({ heading: "", align: "right" })),
        cells.length - 1,
        { spilled: true },
      );
      cells.forEach((line, i) => line.forEach((cell, j) => table.set(i - 1, j, cell)));
      written.set(cells, headedAddress(table));
    }
    return written.get(cells)!;
  }
  return answers.map(({ name, row, column, value }) => ({
    label: `${name} gives its example's answer`,
    expected: value,
    text: cellOf(exampleCall(name, refer), row, column),
  }));
}

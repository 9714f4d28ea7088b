import type { Cell } from "../../../cells/cell";
import type { Workbook } from "../../../workbook/workbook";
import { formula, inQuotes } from "../../calls/formula";
import { readCells } from "../../book/read-cells";
import { freeName } from "../../sheets/example-data";
import { type SheetBuilder, startSheet } from "../../sheets/sheet-builder";
import { whenCalculated } from "../../sheets/when-calculated";
import type { Work } from "../../work/use-work";
import { headed } from "../../reports/report";
import { exampleAnswers, writeExampleTrials } from "./example-trials";
import { type Trial, writeTrials } from "./trials";

const HEADINGS = ["Test", "Expected", "Got", "Result"];
const [PASS, FAIL] = ["Pass", "Fail"];
/** The results lie within this many rows of the top. */
const RESULT_ROWS = 200;

export interface Outcome {
  readonly label: string;
  readonly expected: Cell;
  readonly got: Cell;
  readonly passed: boolean;
}

/** Writes formulas whose answers are known to a new sheet, and gives its name. */
export async function writeSelfTest(workbook: Workbook, work: Work): Promise<string> {
  const head = {
    wizard: "selftest",
    name: "Self-test",
    title: "Self-test",
    subtitle: `Run in ${workbook.hostName()}. You may delete this sheet.`,
  };
  const [name, answers] = [await freeName(workbook, "Self_test"), await exampleAnswers(work)];
  // The large table comes last, so that the small ones stay near the top.
  function writeAll(sheet: SheetBuilder): Trial[] {
    const examples = writeExampleTrials(sheet, answers);
    return [...writeTrials(sheet, name), ...examples];
  }
  // A first layout finds how much room the results need above their data.
  const labels = writeAll(await startSheet(workbook, head)).map(({ label }) => label);
  const sheet = await startSheet(workbook, { ...head, labels });
  sheet.heading("Results");
  const table = sheet.table(headed(...HEADINGS), labels.length);
  writeAll(sheet).forEach(({ label, expected, text }, row) => {
    const [wanted, got] = [table.cell(row, 1), table.cell(row, 2)];
    const matches = typeof expected === "number" ? `ABS(${got}/${wanted}-1)<1E-09` : `${got}=${wanted}`;
    const result = `IFERROR(IF(${matches},"${PASS}","${FAIL}"),"${FAIL}")`;
    [label, expected, formula(text), formula(result)].forEach((cell, column) => table.set(row, column, cell));
  });
  const failed = inQuotes("A test has failed: see Results. If a cell here has been edited, run the self-test again.");
  sheet.check("Results", `COUNTIF(${table.range(3)},"${FAIL}")=0`, failed);
  // It is not proved as other sheets are, since one that fails must stay to be looked at.
  await workbook.addSheet(sheet.plan(), work);
  return sheet.name;
}

/** What the host made of a self-test's sheet, once it has calculated. */
export async function readSelfTest(workbook: Workbook, sheet: string, { signal }: Work): Promise<Outcome[]> {
  let outcomes: Outcome[] = [];
  async function read(): Promise<Cell[]> {
    const cells = await readCells(
      workbook,
      { sheet, row: 0, column: 0, rows: RESULT_ROWS, columns: HEADINGS.length },
      signal,
    );
    const below = cells.slice(cells.findIndex(([first]) => first === HEADINGS[0]) + 1);
    const rows = below.slice(
      0,
      below.findIndex(([first]) => first === ""),
    );
    outcomes = rows.map(([label, expected, got, result]) => ({
      label: String(label),
      expected,
      got,
      passed: result === PASS,
    }));
    return rows.flat();
  }
  await whenCalculated(read, () => outcomes.every(({ passed }) => passed), signal);
  return outcomes;
}

import { columnLetters } from "../../../../cells/cell";
import { areaAddress } from "../../../../workbook/address";
import type { Area } from "../../../../workbook/workbook";
import { formula } from "../../../calls/formula";
import type { SheetBuilder } from "../../../sheets/sheet-builder";
import { areasOf, type Source } from "../../../book/source";
import { rankedColumns } from "./scenario-rows";

/** The headings, from the left. */
const COLUMNS = {
  number: "Scenario",
  total: "Total loss",
  likelihood: "Likelihood",
  weight: "Weight",
  sortedNumber: "Worst first",
  sortedTotal: "Its total",
  sortedLikelihood: "Its likelihood",
  level: "Tied total",
  running: "Running sum",
  reached: "P(this or worse)",
  passed: "P(worse)",
  sortedWeight: "Its weight",
};
type Key = keyof typeof COLUMNS;
const KEYS = Object.keys(COLUMNS) as Key[];

const AMOUNTS: readonly Key[] = ["total", "sortedTotal", "level"];
const CHANCES: readonly Key[] = ["weight", "reached", "passed", "sortedWeight"];

const NOTES = [
  "Scenario to Weight run in the table's order. A likelihood is a probability, up to a factor.",
  "The other columns run from the worst total down. Totals within the tolerance tie, and take the lowest of them.",
  "Tied scenarios share g(P(this or worse)) less g(P(worse)), by likelihood. An allocation is the weights times a unit's column.",
];

/**
 * Writes the working that turns the totals into weights: one sort, and then formulas that each look only at their
 * own row and its neighbours. Returns the address of the weights of the rows `data`. `amounts` is a number format.
 */
export function writeWorking(
  sheet: SheetBuilder,
  source: Source,
  data: Area,
  { g, isExcess }: { g: (s: string) => string; isExcess: boolean },
  amounts: string,
): string {
  const has = (option: string): boolean => source.options.includes(option);
  const { probs } = areasOf(source);
  const runs = rankedColumns(source);
  const hasRest = probs !== null && has("zerorest");
  const rows = data.rows + Number(hasRest);
  const inTable = (area: Area, row: number): string => areaAddress({ ...area, row: data.row + row, rows: 1 }, false);
  const across = (row: number): string[] => runs.map((run) => inTable(run, row));

  sheet.heading("The working");
  for (const note of NOTES) sheet.note(note);
  if (isExcess) sheet.note("Each weight is then less the scenario's own probability, which takes off the mean.");
  if (hasRest) sheet.note("The last scenario is the one without loss, which takes the rest of the probability.");
  sheet.gap();
  const constants = sheet.table(
    [{ heading: "Sum of likelihoods" }, { heading: "Tie tolerance", format: "0.0E+00" }],
    1,
  );
  const [whole, tolerance] = [constants.cell(0, 0), constants.cell(0, 1)];
  sheet.gap();
  const formatOf = (key: Key): string | undefined =>
    AMOUNTS.includes(key) ? amounts : CHANCES.includes(key) ? "0.000000" : undefined;
  const table = sheet.table(
    KEYS.map((key) => ({ heading: COLUMNS[key], format: formatOf(key) })),
    rows,
  );
  const all = (key: Key, columns = 1): string => table.range(KEYS.indexOf(key), columns);
  const at = (key: Key, row: number): string => `${columnLetters(KEYS.indexOf(key))}${table.body.row + row + 1}`;
  const fill = (key: Key, text: (row: number) => string): void =>
    table.fill(KEYS.indexOf(key), (row) => formula(text(row)));
  const isData = (row: number): boolean => row < data.rows;

  table.fill(0, (row) => row + 1);
  fill("total", (row) => (isData(row) ? `${has("payoff") ? "-" : ""}SUM(${across(row).join(",")})` : "0"));
  const likelihoodOf = (row: number): string => {
    if (probs && isData(row)) return `SUM(${inTable(probs, row)})`;
    const given = `SUM(${at("likelihood", 0)}:${at("likelihood", row - 1)})`;
    return probs ? `IF(${given}<1-1E-12,1-${given},0)` : `MIN(1,COUNT(${across(row).join(",")}))`;
  };
  table.fill(KEYS.indexOf("likelihood"), (row) => (probs || has("skipblanks") ? formula(likelihoodOf(row)) : 1));
  const ofData = (key: Key): string => `${at(key, 0)}:${at(key, data.rows - 1)}`;
  // A sum's rounding grows with the size of its terms, whatever their signs.
  const sizes = runs.map((run) => {
    const cells = areaAddress({ ...run, row: data.row, rows: data.rows });
    return `MMULT(ABS(IF(ISNUMBER(${cells}),${cells},0)),SEQUENCE(${run.columns},1,1,0))`;
  });
  const largestSize = `MAX((${ofData("likelihood")}>0)*(${sizes.join("+")}))`;
  const meanSize = `SUMPRODUCT(ABS(${all("total")}),${all("likelihood")})/${whole}`;
  const isAddedUp = runs.length > 1 || runs[0].columns > 1;
  constants.set(0, 0, formula(`SUM(${all("likelihood")})`));
  constants.set(0, 1, formula(isAddedUp ? `MAX(1E-13*${meanSize},1E-15*${largestSize})` : `1E-13*${meanSize}`));

  table.set(0, KEYS.indexOf("sortedNumber"), formula(`SORTBY(${all("number", 3)},${all("total")},-1)`));
  const last = rows - 1;
  fill("level", (row) => {
    const [total, below] = [at("sortedTotal", row), at("level", row + 1)];
    const ties = `${total}-${below}<=MAX(${tolerance},1E-13*ABS(${total}))`;
    return row === last ? total : `IF(OR(${at("sortedLikelihood", row)}=0,${ties}),${below},${total})`;
  });
  fill("running", (row) =>
    row === 0 ? at("sortedLikelihood", 0) : `${at("running", row - 1)}+${at("sortedLikelihood", row)}`,
  );
  const ifTied = (key: Key, row: number, other: number, otherwise: string): string =>
    `IF(${at("level", row)}=${at("level", other)},${at(key, other)},${otherwise})`;
  fill("reached", (row) => (row === last ? "1" : ifTied("reached", row, row + 1, `${at("running", row)}/${whole}`)));
  fill("passed", (row) => (row === 0 ? "0" : ifTied("passed", row, row - 1, at("reached", row - 1))));
  const distorted = (s: string): string => `IF(${s}<=0,0,IF(${s}>=1,1,${g(s)}))`;
  fill("sortedWeight", (row) => {
    const [reached, passed] = [at("reached", row), at("passed", row)];
    const share = `${at("sortedLikelihood", row)}/${whole}/(${reached}-${passed})`;
    const mean = isExcess ? `-${at("sortedLikelihood", row)}/${whole}` : "";
    return `IF(${reached}>${passed},(${distorted(reached)}-${distorted(passed)})*${share},0)${mean}`;
  });
  table.set(0, KEYS.indexOf("weight"), formula(`SORTBY(${all("sortedWeight")},${all("sortedNumber")},1)`));
  return ofData("weight");
}

import type { Cell, Grid } from "../../../cells/cell";
import { isDistortion, type MeasureArguments, measureArguments, type MeasureChoice } from "../../book/choice";
import { entriesUnder } from "../../calls/calculate";
import { type Argument, type Call, callOf, type Complaint, literal, preview } from "../../calls/call";
import { findingsOf } from "../../calls/findings";
import { type Report, reportOf } from "../../reports/report";
import type { StatedTreaty } from "../../treaties/drafts";
import { LAYER_HEADINGS, treatyCells } from "../../treaties/treaty-rows";
import type { Work } from "../../work/use-work";
import { treatiesIn } from "./arrangement";
import { type BookArguments, type BookTables, openBook, unitsOfBook } from "./gross-book";

const RETURN_PERIODS = [2, 5, 10, 20, 50, 100, 200, 250, 500, 1000];
const FEWEST_PERIODS = 3;
const SIGNED_TERMS = ["Name", "Covers", "Per", ...LAYER_HEADINGS, "Premium", "Inuring"] as const;
const EVENT_TERMS = ["Reinstatements", "ReinstatementRate", "AggDeductible", "AggLimit", "Franchise"] as const;

interface ProgrammeRequest {
  readonly book: BookTables;
  readonly choice: MeasureChoice;
  /** Those of every programme. */
  readonly treaties: readonly StatedTreaty[];
  /** The one to show by unit and by treaty, if the treaties name any. */
  readonly programme: string | undefined;
  readonly scale: number;
}

/** One exceedance curve: of the year's total or of its largest occurrence, gross or net. */
interface CurveKind {
  readonly heading: string;
  readonly show: "gross" | "net";
  readonly largest: boolean;
}

export interface ProgrammeFigures {
  readonly of: ProgrammeRequest;
  /** Every treaty as a row under its headings, and those of the programme on show. */
  readonly cells: Cell[][];
  readonly cellsInForce: Cell[][];
  readonly inForce: readonly StatedTreaty[];
  readonly years: number;
  readonly byUnit: Report;
  readonly byTreaty: Report;
  /** From TREATYCOMPARE, with a row for each programme under the headings. */
  readonly compared: Grid;
  readonly periods: readonly number[];
  readonly curves: readonly (CurveKind & { readonly amounts: Grid })[];
  /** From SCENARIOINFO on the net table. */
  readonly warnings: readonly Complaint[];
}

/** Both are tables of treaties: that of every programme, and that of the one on show. */
interface TreatyArguments {
  readonly all: Argument & {};
  readonly inForce: Argument & {};
}

/** The reports' calls, for the preview and the sheet alike. */
export function programmeCalls(
  book: BookArguments,
  { all, inForce }: TreatyArguments,
  { measure, param }: MeasureArguments,
  choice: MeasureChoice,
): Record<"byUnit" | "byTreaty" | "compared", Call> {
  const args = { ...book, treaties: inForce, options: book.options("down") };
  // A distortion also gives each treaty a loaded premium. TVaR sets capital, and its premium would be far too high.
  const loading = isDistortion(choice) && choice.name !== "tvar" ? { distortion: measure, param } : {};
  return {
    byUnit: callOf("TREATYALLOC", { ...args, measure, param }),
    byTreaty: callOf("TREATYSTATS", { ...args, ...loading }),
    compared: callOf("TREATYCOMPARE", { ...args, treaties: all, measure, param }),
  };
}

/** A handle to the years behind a curve. */
export function yearsCall(
  book: BookArguments,
  treaties: Argument,
  { show, largest }: Omit<CurveKind, "heading">,
): Call {
  const options = book.options(largest ? "handle largest" : "handle");
  return callOf("TREATYLOSS", { ...book, treaties: show === "net" ? treaties : null, show: literal(show), options });
}

/** The guards have seen the gross tables already, and need not judge a table made from them. */
export function curveCall({ probs, options }: BookArguments, range: Argument & {}, levels: Argument): Call {
  return callOf("RISKMEASURE", { range, measure: literal("var"), param: levels, probs, options: options("sum asis") });
}

function curveKinds({ events }: BookTables): CurveKind[] {
  return (events ? [false, true] : [false]).flatMap((largest) => [
    { heading: `Gross ${largest ? "OEP" : "AEP"}`, show: "gross", largest },
    { heading: `Net ${largest ? "OEP" : "AEP"}`, show: "net", largest },
  ]);
}

export async function workProgramme(request: ProgrammeRequest, work: Work): Promise<ProgrammeFigures> {
  const { choice, treaties, programme } = request;
  const [book, measure] = [await openBook(request.book, work), measureArguments(choice)];
  const units = unitsOfBook(request.book);
  const gross = { range: yearsCall(book, null, { show: "gross", largest: false }), options: "asis labels" };
  const [labels] = await preview(callOf("RISKMEASURE", { ...gross, measure: literal("mean") }), work);
  const years = Number(entriesUnder("Scenarios", await preview(callOf("SCENARIOINFO", gross), work))[0]);

  const headings = [...SIGNED_TERMS, ...(request.book.events ? EVENT_TERMS : [])];
  const inForce = treatiesIn(treaties, programme);
  const cells = treatyCells(treaties, programme ? [...headings, "Programme"] : headings, units, labels.map(String));
  const cellsInForce = treatyCells(inForce, headings, units, labels.map(String));
  const calls = programmeCalls(book, { all: cells, inForce: cellsInForce }, measure, choice);
  const namesOf = (named: readonly { name: string }[]): string[] => named.map(({ name }) => name);
  const byTreaty = await reportOf(namesOf(inForce), calls.byTreaty, work);
  const byUnit = await reportOf(namesOf(units), calls.byUnit, work);
  const compared = await preview(calls.compared, work);

  // Equally likely years say nothing of a period longer than their number.
  const periods = RETURN_PERIODS.filter((period, k) => k < FEWEST_PERIODS || period <= years || book.probs);
  const levels = periods.map((period) => [1 - 1 / period]);
  const curves = [];
  for (const kind of curveKinds(request.book))
    curves.push({
      ...kind,
      amounts: await preview(curveCall(book, yearsCall(book, cellsInForce, kind), levels), work),
    });
  const net = yearsCall(book, cellsInForce, { show: "net", largest: false });
  const { warnings } = await findingsOf(
    callOf("SCENARIOINFO", { ...book, range: net, ...measure, options: book.options("asis") }),
    work,
  );
  return { of: request, cells, cellsInForce, inForce, years, byUnit, byTreaty, compared, periods, curves, warnings };
}

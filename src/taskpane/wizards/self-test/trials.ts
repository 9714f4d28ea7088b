import { type Argument, type Call, callOf, literal, textOf } from "../../calls/call";
import { formula } from "../../calls/formula";
import type { SheetBuilder } from "../../sheets/sheet-builder";
import { headedAddress } from "../../sheets/sheet-table";
import { cellOf, namedHandle, writeData } from "../../sheets/example-data";
import { headed } from "../../reports/report";

export interface Trial {
  readonly label: string;
  readonly expected: number | string;
  /** The text of a formula. */
  readonly text: string;
}

/** The totals are 2, 4, 6 and 12. */
const SMALL = [
  [1, 1, 0.4],
  [4, null, 0.3],
  [2, 4, 0.2],
  [3, 9, 0.1],
];
/** Enough cells to need a handle, and to be sent to the worker. */
const LARGE_ROWS = 6000;
/** What ERROR.TYPE gives for #VALUE!. */
const VALUE_ERROR = 3;
const AWKWARD_NAME = "=1+1";

/** Writes the data of the trials whose answers are simple arithmetic, and gives them. `name` is a free workbook name. */
export function writeTrials(sheet: SheetBuilder, name: string): Trial[] {
  const small = writeData(sheet, "Four scenarios", headed("A", "B", "Probability"), SMALL);
  const [range, probs] = [small.range(0, 2), small.range(2)];
  const tied = headedAddress(
    writeData(sheet, "Two totals that tie", headed(AWKWARD_NAME, "B"), [
      [0.1, 0.2],
      [0.3, 0],
    ]),
  );
  const treaty = headedAddress(writeData(sheet, "A treaty", headed("Attach", "Limit"), [[5, 4]]));
  const spill = writeData(sheet, "A result that spills", headed("A", "B"), [[null, null]]);
  spill.set(0, 0, formula(textOf(callOf("COTVAR", { range, q: 0.5 }))));
  const counting = Array.from({ length: LARGE_ROWS }, (_, k) => [k + 1, 2 * (k + 1)]);
  const large = namedHandle(sheet, name, writeData(sheet, "A large table", headed("A", "B"), counting));

  const second = (call: Call): string => cellOf(call, 1, 2);
  const tail = (args: { q: Argument; range?: string; probs?: string }): string =>
    second(callOf("COTVAR", { range, ...args }));
  const spectral = (distortion: string, param?: number): string =>
    second(callOf("SPECTRALALLOC", { range, distortion: literal(distortion), param }));
  const tvar = { measure: literal("tvar"), distortion: literal("tvar"), param: 0.5 };
  const ofArray = (param: number): string => textOf(callOf("RISKMEASURE", { ...tvar, range: [[1], [2], [3]], param }));
  const trials: [string, Trial["expected"], string][] = [
    ["A function answers", 0.5, textOf(callOf("DISTORTION", { s: 0.25, distortion: literal("ph"), param: 0.5 }))],
    ["An argument can be skipped", 9, tail({ q: 0.75 })],
    ["A result spills", (4 + 9) / 2, spill.cell(0, 1)],
    ["A level can be text", 9, tail({ q: literal("1 in 4") })],
    ["A blank cell is 0", (1 + 4 + 9) / 4, spectral("mean")],
    ["Probabilities count", (0.1 * 9 + 0.15 * 4) / 0.25, tail({ q: 0.75, probs })],
    ["A distortion weighs by rank", (1 + 5 * 4 + 7 * 9) / 16, spectral("dual", 2)],
    ["0.1 + 0.2 ties with 0.3", 0.1, tail({ range: tied, q: 0.5 })],
    [
      "A name stays text",
      AWKWARD_NAME,
      cellOf(callOf("COTVAR", { range: tied, q: 0.5, options: literal("labels") }), 1, 1),
    ],
    ["An array can be typed", 3, ofArray(0.9)],
    ["Bad input gives #VALUE!", VALUE_ERROR, `ERROR.TYPE(${ofArray(99)})`],
    ["The check passes", "OK", cellOf(callOf("ALLOCCHECK", { range, ...tvar }), 7, 2)],
    ["A treaty pays", (1 + 4) / 2, cellOf(callOf("REINSALLOC", { range, treaties: treaty, ...tvar }), 3, 4)],
    [
      "A book is priced",
      (6 + 0.25 * 12) / 1.25,
      cellOf(callOf("SPECTRALPRICE", { range, distortion: literal("ccoc"), param: 0.25 }), 4, 4),
    ],
    // B's worst 1% is twice the numbers from 5,941 to 6,000.
    ["A large table loads by its handle", 5941 + 6000, tail({ range: large, q: 0.99 })],
  ];
  return trials.map(([label, expected, text]) => ({ label, expected, text }));
}

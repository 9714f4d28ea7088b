import { call, formula, quoted } from "../../calls/formula";
import type { SheetBuilder } from "../../sheets/sheet-builder";
import { withHeadings } from "../../sheets/sheet-table";
import { cellOf, namedHandle, writeData } from "../../sheets/example-data";
import { headed } from "../../reports/report";

export interface Trial {
  readonly label: string;
  /** Worked out by hand. */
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

/** Writes the trials' data, and gives the trials. */
export function writeTrials(sheet: SheetBuilder): Trial[] {
  const small = writeData(sheet, "Four scenarios", headed("A", "B", "Probability"), SMALL);
  const [range, probs] = [small.range(0, 2), small.range(2)];
  const tied = withHeadings(
    writeData(sheet, "Two totals that tie", headed(AWKWARD_NAME, "B"), [
      [0.1, 0.2],
      [0.3, 0],
    ]),
  );
  const treaty = withHeadings(writeData(sheet, "A treaty", headed("Attach", "Limit"), [[5, 4]]));
  const spill = writeData(sheet, "A result that spills", headed("A", "B"), [[null, null]]);
  spill.set(0, 0, formula(call("COTVAR", range, null, 0.5)));
  const counting = Array.from({ length: LARGE_ROWS }, (_, k) => [k + 1, 2 * (k + 1)]);
  const large = namedHandle(sheet, "Self_test", writeData(sheet, "A large table", headed("A", "B"), counting));

  const second = (text: string): string => cellOf(text, 1, 2);
  const tvar = quoted("tvar");
  const trials: [string, Trial["expected"], string][] = [
    ["A function answers", 0.5, call("DISTORTION", 0.25, quoted("ph"), 0.5)],
    ["An argument can be skipped", 9, second(call("COTVAR", range, null, 0.75))],
    ["A result spills", (4 + 9) / 2, spill.cell(0, 1)],
    ["A level can be text", 9, second(call("COTVAR", range, null, quoted("1 in 4")))],
    ["A blank cell is 0", (1 + 4 + 9) / 4, second(call("SPECTRALALLOC", range, null, quoted("mean")))],
    ["Probabilities count", (0.1 * 9 + 0.15 * 4) / 0.25, second(call("COTVAR", range, null, 0.75, probs))],
    [
      "A distortion weighs by rank",
      (1 + 5 * 4 + 7 * 9) / 16,
      second(call("SPECTRALALLOC", range, null, quoted("dual"), 2)),
    ],
    ["0.1 + 0.2 ties with 0.3", 0.1, second(call("COTVAR", tied, null, 0.5))],
    ["A name stays text", AWKWARD_NAME, cellOf(call("COTVAR", tied, null, 0.5, null, quoted("labels")), 1, 1)],
    ["An array can be typed", 3, call("RISKMEASURE", "{1;2;3}", tvar, 0.9)],
    ["Bad input gives #VALUE!", VALUE_ERROR, `ERROR.TYPE(${call("RISKMEASURE", "{1;2;3}", tvar, 99)})`],
    ["The check passes", "OK", cellOf(call("ALLOCCHECK", range, null, tvar, 0.5), 7, 2)],
    ["A treaty pays", (1 + 4) / 2, cellOf(call("REINSALLOC", range, treaty, tvar, 0.5), 3, 4)],
    [
      "A book is priced",
      (6 + 0.25 * 12) / 1.25,
      cellOf(call("SPECTRALPRICE", range, null, quoted("ccoc"), 0.25), 4, 4),
    ],
    // B's worst 1% is twice the numbers from 5,941 to 6,000.
    ["A large table loads by its handle", 5941 + 6000, second(call("COTVAR", large, null, 0.99))],
  ];
  return trials.map(([label, expected, text]) => ({ label, expected, text }));
}

import type { Builtin } from "../scope";
import { CHOICES } from "./choices";
import { libraryFunctions } from "./library";
import { LOOPS } from "./loops";
import { getPivotData } from "./pivot";
import { PLACES } from "./places";
import { TOTALS } from "./totals";

/** Excel's own functions. Ours take the place of the library's where one steers calculation or gives a reference. */
export function nativeFunctions(): [string, Builtin][] {
  return [
    ...libraryFunctions(),
    ...Object.entries({ ...CHOICES, ...LOOPS, ...PLACES, ...TOTALS, GETPIVOTDATA: getPivotData }),
  ];
}

import { faultAt } from "../engine/errors";
import { arg, opt, say } from "../engine/faults";
import { rowNumbers } from "../engine/numerics/sort";
import type { Alignment } from "./alignment";
import { counted } from "./limits";

/**
 * The draw that each row of `probable` belongs to, where every `samples` rows of `filled` are one simulated year. The
 * scenario that zerorest adds is a draw of its own. Null if row k is draw k.
 */
export function drawNumbers(
  argument: string,
  filled: Alignment,
  probable: Alignment,
  samples: number,
): Uint32Array | null {
  const rows = filled.kept?.length ?? filled.dataRows;
  if (rows % samples !== 0) {
    throw faultAt(
      "options",
      say`${opt(`samples=${samples}`)} does not divide the ${counted(rows)} rows of ${arg(argument)} into whole years.`,
      "Give the number of samples in each year, and every sample of every year.",
    );
  }
  if (samples === 1 && probable.kept === filled.kept) return null;
  let place = 0;
  return (probable.kept ?? rowNumbers(rows)).map((row) => {
    while (place < rows && (filled.kept?.[place] ?? place) < row) place++;
    return Math.floor(place / samples);
  });
}

import { folded } from "../../cells/cell";
import { quoted } from "../../cells/messages";
import type { Range } from "../../cells/range";
import { InputError } from "../../engine/errors";

/** Columns are matched to units by place, so refuse headings which show that they are in another order. */
export function checkColumnOrder({ argument, headings }: Range, names: readonly string[]): void {
  const units = names.map(folded);
  headings.forEach((heading = "", column) => {
    const unit = units.indexOf(folded(heading));
    if (unit < 0 || units[column] === units[unit]) return;
    throw new InputError(
      `${argument}, column ${column + 1}: ${quoted(heading)} is unit ${unit + 1}. Put the columns in the units' order.`,
    );
  });
}

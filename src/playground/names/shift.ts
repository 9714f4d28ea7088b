import { parseA1Ref, type RangeA1, stringifyA1Ref, tokenize, tokenTypes } from "@borgar/fx";

/** Rows or columns that are inserted before `at`, or deleted from it if `count` is negative. */
export interface Shift {
  readonly axis: "rows" | "columns";
  readonly at: number;
  readonly count: number;
}

const RANGE_TOKENS: readonly string[] = [tokenTypes.REF_RANGE, tokenTypes.REF_BEAM];

/** Rewrites each of a formula's references to a sheet. One that `change` gives null for becomes #REF!. */
function rewritten(
  formula: string,
  sheet: string,
  change: (range: RangeA1) => { sheet: string; range: RangeA1 } | null,
): string {
  const rewrite = (text: string): string => {
    const reference = parseA1Ref(text);
    if (!reference || !("range" in reference) || reference.context?.join().toLowerCase() !== sheet.toLowerCase()) {
      return text;
    }
    const moved = change(reference.range);
    if (moved?.sheet === sheet && moved.range === reference.range) return text;
    return moved ? stringifyA1Ref({ context: [moved.sheet], range: moved.range }) : "#REF!";
  };
  return tokenize(formula)
    .map(({ type, value }) => (RANGE_TOKENS.includes(type) ? rewrite(value) : value))
    .join("");
}

/** Where the ends of a run of rows or columns go, or null if all of it is deleted. */
function shiftedEnds(first: number, last: number, { at, count }: Shift): [number, number] | null {
  const start = first < at ? first : Math.max(at, first + count);
  const end = last < at ? last : Math.max(at - 1, last + count);
  return start <= end ? [start, end] : null;
}

export function afterShift(formula: string, sheet: string, shift: Shift): string {
  const [start, end] = shift.axis === "rows" ? (["top", "bottom"] as const) : (["left", "right"] as const);
  return rewritten(formula, sheet, (range) => {
    const [first, last] = [range[start], range[end]];
    // Whole columns have no top or bottom, and whole rows no left or right.
    if (typeof first !== "number" || typeof last !== "number" || last < shift.at) return { sheet, range };
    const ends = shiftedEnds(first, last, shift);
    return ends && { sheet, range: { ...range, [start]: ends[0], [end]: ends[1] } };
  });
}

/** A formula after a sheet is renamed or, with null, deleted. */
export function afterRenaming(formula: string, sheet: string, newName: string | null): string {
  return rewritten(formula, sheet, (range) => (newName === null ? null : { sheet: newName, range }));
}

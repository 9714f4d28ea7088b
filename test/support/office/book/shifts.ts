import { columnLetters } from "../../../../src/cells/cell";
import { parseSpan } from "../../../../src/workbook/address";

// A shift is `{ axis, at, count }`: `count` rows or columns go in before index `at`, or with a negative count, come out.

const SIZES = { row: 1_048_576, column: 16_384 };

/** Where a span is after a shift, or null if all of it was deleted. An insertion just past its end does not join it. */
export function shiftedSpan(span, { axis, at, count }) {
  const [start, length] = [span[axis], span[`${axis}s`]];
  if (length === SIZES[axis]) return span;
  const moved = (edge, isEnd) =>
    count > 0 ? edge + (edge > at || (edge === at && !isEnd) ? count : 0) : Math.min(edge, Math.max(at, edge + count));
  const [from, to] = [moved(start, false), Math.min(SIZES[axis], moved(start + length, true))];
  return to > from ? { ...span, [axis]: from, [`${axis}s`]: to - from } : null;
}

/** The text of a reference such as `$A$1:C9` after a shift, with its dollars where they were. */
export function shiftedReference(text, shift) {
  const span = shiftedSpan(parseSpan(text), shift);
  if (!span) return "#REF!";
  const corner = (part, k) =>
    part
      .replace(/[A-Z]+/i, columnLetters(span.column + k * (span.columns - 1)))
      .replace(/\d+/, span.row + 1 + k * (span.rows - 1));
  return text.split(":").map(corner).join(":");
}

/** A copy of a sparse list after a shift. `fill` makes each new item from the one before it. */
function shiftedList(list, { at, count }, fill) {
  const result = [];
  list.forEach((item, k) => {
    if (k < at || k >= at - Math.min(0, count)) result[k < at ? k : k + count] = item;
  });
  if (fill && at > 0 && at <= list.length) for (let k = 0; k < count; k++) result[at + k] = fill(list[at - 1]);
  return result;
}

export function shiftedGrid(rows, shift, fill?) {
  return shift.axis === "row" ? shiftedList(rows, shift, fill) : rows.map((row) => shiftedList(row, shift, fill));
}

/** New cells take the number format of the cells above them, or to their left. */
export function shiftedFormat(span, shift) {
  const { axis, at, count } = shift;
  const inherits = count > 0 && at === span[axis] + span[`${axis}s`];
  const moved = inherits ? { ...span, [`${axis}s`]: span[`${axis}s`] + count } : shiftedSpan(span, shift);
  if (!moved || !Array.isArray(span.format)) return moved;
  if (moved[`${axis}s`] === span[`${axis}s`]) return moved;
  const within = { axis, at: Math.max(0, at - span[axis]), count: moved[`${axis}s`] - span[`${axis}s`] };
  return { ...moved, format: shiftedGrid(span.format, within, (before) => before) };
}

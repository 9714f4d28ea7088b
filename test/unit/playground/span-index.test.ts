import fc from "fast-check";
import { SpanIndex } from "../../../src/playground/calculation/span-index";

const upTo = (min, max) => fc.integer({ min, max });
const span = fc.record({ row: upTo(0, 40), column: upTo(0, 3), rows: upTo(1, 20), columns: upTo(1, 2) });
const cellsOf = ({ row, column, rows, columns }) =>
  Array.from({ length: rows * columns }, (_, k) => 10 * (row + (k % rows)) + column + Math.floor(k / rows));

test("the index finds just the rectangles that share a cell with another, and none that was taken out", () => {
  const property = fc.property(fc.array(span, { minLength: 1 }), span, (spans, wanted) => {
    const index = new SpanIndex();
    const [removeFirst] = spans.map((one, k) => index.add(one, k));
    removeFirst();
    const shares = (k) => k > 0 && cellsOf(spans[k]).some((cell) => cellsOf(wanted).includes(cell));
    expect(index.overlapping(wanted).sort((a, b) => a - b)).toEqual([...spans.keys()].filter(shares));
  });
  fc.assert(property, { seed: 3 });
});

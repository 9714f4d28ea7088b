import { pack } from "../../../src/cells/block";
import { connect } from "../../../src/functions/worker/client";
import { column } from "../../support/formulas";

const ROWS = 10_000;
const counting = (scale) => pack(column(Array.from({ length: ROWS }, (_, row) => scale * (row + 1))));
const buffersOf = ({ values, rowSums }) => [values.buffer, rowSums.buffer];
const shares = (one, other) => buffersOf(one).some((buffer) => buffersOf(other).includes(buffer));
const worst = (send, range, total = null) => send("evaluate", ["COTVAR", [range, total, pack(0.9999)]]);

test("a spent range's memory is used once more, and none of its numbers show through", async () => {
  const send = connect();
  const first = counting(1);
  expect(await worst(send, first)).toEqual([[ROWS]]);
  const [second, third] = [pack(column(Array(ROWS - 1).fill(null))), counting(2)];
  expect([shares(first, second), shares(first, third)]).toEqual([true, false]);
  expect([...new Set([...second.values, ...second.rowSums])]).toEqual([0]);
});

test("memory that a held table or a cached ranking may still use is not", async () => {
  const send = connect();
  const [held, total] = [counting(1), counting(3)];
  const hash = await send("keep", [held]);
  expect(await worst(send, { hash, reference: "Losses" }, total)).toEqual([[ROWS]]);
  const next = counting(5);
  expect([shares(held, next), shares(total, next)]).toEqual([false, false]);
});

import { pack } from "../../../src/cells/block";
import { Total } from "../../../src/engine/scenarios/total";
import { evaluate } from "../../../src/formulas/evaluate";
import { draws, lognormalTable } from "../../support/draws";
import { call, column, expectClose } from "../../support/formulas";

const groupsOf = (values, settings?) => new Total(Float64Array.from(values), settings).ranking().groups;

describe("totals tie", () => {
  test("within 1e-13 of their size", () => {
    expect([groupsOf([0.1 + 0.2, 0.3]), groupsOf([1, 1 + 9e-14]), groupsOf([1, 1 + 2e-13])]).toEqual([1, 1, 2]);
    expect(groupsOf([0, 0, 0, 0, 1, 1 + 9e-14])).toBe(2);
  });

  test("near 0, within 1e-13 of the mean size", () => {
    expect([groupsOf([0, 9e-14, 3]), groupsOf([0, 2e-13, 3])]).toEqual([2, 3]);
  });

  test("with the smallest of a group, so that a chain of near ties breaks", () => {
    expect(groupsOf([1, 1 + 8e-14, 1 + 16e-14])).toBe(2);
  });

  test("within the rounding of a sum whose terms cancel", () => {
    expectClose(
      call(
        "COTVAR",
        [
          [1e9 + 0.1, -1e9],
          [0.1, 0],
        ],
        null,
        0.5,
      ),
      [[5e8 + 0.1, -5e8]],
    );
  });

  test("not by the rounding of a row that cannot occur", () => {
    expect(
      call(
        "COTVAR",
        [
          [1, 0],
          [0, 2],
          [1e20, 0],
        ],
        null,
        0.5,
        column([0.5, 0.5, 0]),
      ),
    ).toEqual([[0, 2]]);
  });
});

describe("ranking a tail alone gives the groups of the whole ranking", () => {
  const { normal, uniform } = draws(5);

  test.each([
    ["distinct totals", () => normal()],
    ["a lattice", () => Math.round(20 * normal())],
    ["one atom that holds the quantile", () => (uniform() < 0.995 ? 0 : uniform())],
    ["a long chain of near ties", (_, row) => 1 + ((row * 7919) % 8192) * 3e-14],
    ["totals that fool the sample", (_, row) => (row % 8 === 0 ? 100 + uniform() : uniform())],
  ])("on %s", (_, draw) => {
    const values = Float64Array.from({ length: 8192 }, draw);
    const whole = new Total(values).ranking();
    for (const reach of [0, 0.01, 0.2]) {
      const tail = new Total(values).ranking(reach);
      expect(tail.exceedance[0]).toBeGreaterThan(reach);
      expect(tail.levels.join()).toBe(whole.levels.slice(-tail.groups).join());
      expect(tail.exceedance.join()).toBe(whole.exceedance.slice(-tail.groups - 1).join());
    }
  });

  test("and sorts only a small part of the rows", () => {
    expect(new Total(Float64Array.from({ length: 20_000 }, normal)).ranking(0.01).order.length).toBeLessThan(1000);
  });

  test("even where the worst rows have little probability", () => {
    const losses = Array.from({ length: 4000 }, (_, k) => k);
    const weights = losses.map((loss) => (loss < 100 ? 1 : 1e-12));
    expectClose(call("COTVAR", column(losses), null, 0.98, column(weights), "rescale"), [[98.5]], 1e-4);
  });
});

describe("the store of rankings", () => {
  const table = lognormalTable(5000, 2);
  const run = (rankings, name, ...args) => evaluate(name, args.map(pack), { rankings });

  test("saves every sort after the first whole one, and changes no number", () => {
    const rankings = new Map();
    const set = jest.spyOn(rankings, "set");
    for (const [measure, param] of [
      ["wang", 0.5],
      ["tvar", 0.99],
      ["var", 0.9],
      ["ph", 0.5],
    ]) {
      expect(run(rankings, "RISKALLOC", table, null, measure, param)).toEqual(
        call("RISKALLOC", table, null, measure, param),
      );
    }
    expect(set).toHaveBeenCalledTimes(1);
  });

  test("never serves totals or probabilities that merely look alike", () => {
    const rankings = new Map();
    const [losses, weights] = [
      Array.from({ length: 64 }, (_, k) => k),
      Array.from({ length: 64 }, (_, k) => 1 + (k % 2)),
    ];
    const swap = (values) => values.with(1, values[2]).with(2, values[1]);
    const level = losses.map((loss) => (loss === 2 ? 1 : loss));
    for (const [y, p] of [
      [losses, null],
      [swap(losses), null],
      [level.with(2, -1), weights],
      [level.with(2, -1), swap(weights)],
    ]) {
      const args = [column(losses), column(y), "ph", 0.5, p && column(p), "rescale"];
      expect(run(rankings, "SPECTRALALLOC", ...args)).toEqual(call("SPECTRALALLOC", ...args));
    }
  });
});

test.each([3, 4, 11, 16])("the size that sets the tie floor is the mean of |Y|, over %i rows", (rows) => {
  const values = Float64Array.from({ length: rows }, (_, k) => (k % 2 ? -1 : 1) * (k + 1));
  expect(new Total(values).meanSize).toBeCloseTo((rows + 1) / 2, 12);
  const probs = values.map((value) => (2 * Math.abs(value)) / (rows * (rows + 1)));
  expect(new Total(values, { probs }).meanSize).toBeCloseTo((2 * rows + 1) / 3, 12);
});

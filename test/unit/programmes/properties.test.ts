import fc from "fast-check";
import { call, column, expectClose, refusal, report, sum } from "../../support/formulas";
import { anyBook, argumentsOf, coverOf, soundBook, UNITS, workYears, YEARS } from "./by-definition";

const holds = (numRuns, ...given) => fc.assert(fc.property(...given), { seed: 14, numRuns });
const shown = (book, ...rest) => call("TREATYLOSS", ...argumentsOf(book), ...rest).slice(1);
const mean = (values) => sum(values) / values.length;
/** TVaR at 50% of six equally likely years. */
const worseHalf = (years) =>
  mean(
    years
      .map(({ net }) => sum(net))
      .sort((a, b) => b - a)
      .slice(0, YEARS / 2),
  );

describe("for any programme", () => {
  test("the net table is the one worked cell by cell, unless more is recovered than was lost", () => {
    let refused = 0;
    holds(150, anyBook, (book) => {
      const years = workYears(book);
      const overpaid = years.findIndex(({ overpays }) => overpays);
      if (overpaid < 0)
        return expectClose(
          shown(book),
          years.map(({ net }) => net),
        );
      refused++;
      expect(refusal("TREATYLOSS", ...argumentsOf(book))).toMatch(
        new RegExp(`T\\d.* and .* year ${overpaid + 1}\\..*Inuring`),
      );
    });
    expect(refused).toBeGreaterThan(3);
  });

  test("gross, less recoveries, plus reinstatement premiums is net in every cell", () => {
    holds(50, soundBook, (book) => {
      const [gross, recovered, premiums] = ["gross", "recoveries", "reinstatements"].map((show) => shown(book, show));
      expectClose(
        shown(book),
        gross.map((row, i) => row.map((loss, j) => loss - recovered[i][j] + premiums[i][j])),
      );
      expectClose(shown(book, "recoveries", null, "bytreaty").map(sum), recovered.map(sum));
      expectClose(shown(book, "reinstatements", null, "bytreaty").map(sum), premiums.map(sum));
    });
  });

  test("no cover passes its limits, and no recovery is negative or above the loss", () => {
    holds(50, soundBook, (book) => {
      shown(book, "recoveries", null, "bytreaty").forEach((row, year) => {
        const occurrences = book.events.filter(([when]) => when === year + 1).length;
        book.treaties.forEach((treaty, t) => {
          const perEvent = treaty.per === "event" ? occurrences && occurrences * treaty.limit : Infinity;
          expect(row[t]).toBeLessThanOrEqual(treaty.share * Math.min(coverOf(treaty), perEvent) * (1 + 1e-14));
        });
      });
      const gross = shown(book, "gross").flat();
      expect(
        shown(book, "recoveries")
          .flat()
          .filter((amount, at) => amount < 0 || amount > gross[at] + 1e-10),
      ).toEqual([]);
    });
  });

  test("splitting a layer without annual terms changes nothing", () => {
    holds(50, anyBook, fc.integer({ min: 1, max: 9 }), (book, tenths) => {
      const plain = { aggDeductible: 0, aggLimit: 0, reinstatements: Infinity, rates: [0] };
      const [first, ...others] = book.treaties;
      const whole = { ...first, ...plain };
      fc.pre(!workYears({ ...book, treaties: [whole, ...others] }).some(({ overpays }) => overpays));
      const width = (tenths / 10) * Math.min(whole.limit, 30);
      const halves = [
        { ...whole, limit: width },
        { ...whole, attach: whole.attach + width, limit: whole.limit - width },
      ];
      expectClose(
        shown({ ...book, treaties: [...halves, ...others] }),
        shown({ ...book, treaties: [whole, ...others] }),
      );
    });
  });

  test("the order of the treaties' rows, and of the years, does not matter", () => {
    holds(30, soundBook, (book) => {
      const events = [...book.events].sort(([a], [b]) => b - a);
      expectClose(shown({ ...book, events, treaties: [...book.treaties].reverse() }), shown(book));
    });
  });

  test("each treaty's statistics are those of its years, under their probabilities", () => {
    const probs = [0.1, 0, 0.3, 0.2, 0.15, 0.25];
    const expected = (values) => sum(values.map((value, year) => probs[year] * value));
    holds(40, soundBook, (book) => {
      const years = workYears(book);
      const stats = report("TREATYSTATS", ...argumentsOf(book), "mean", null, column(probs));
      book.treaties.forEach((treaty, t) => {
        const paid = years.map(({ accounts }) => accounts[t].paid);
        const recovery = treaty.share * expected(paid);
        const factor = expected(years.map(({ accounts }) => accounts[t].factor));
        const figures = {
          "Expected recovery": recovery,
          "Standard deviation": Math.sqrt(expected(paid.map((amount) => (treaty.share * amount - recovery) ** 2))),
          "Chance of a claim": expected(paid.map((amount) => amount > 1e-9)),
          "Chance of exhaustion":
            coverOf(treaty) < Infinity ? expected(paid.map((amount) => amount > coverOf(treaty) - 1e-9)) : "",
          "Net cost": treaty.share * treaty.premium * (1 + factor) - recovery,
          "Rate on line": treaty.limit < Infinity ? treaty.premium / treaty.limit : "",
          "Pure premium": recovery / (1 + factor),
          "Loaded premium": recovery / (1 + factor),
        };
        expectClose(
          Object.keys(figures).map((label) => [label, stats[label][t]]),
          Object.entries(figures),
        );
      });
    });
  });

  test("the units' figures add up to the comparison's, and Marginal net is the difference of scaled books", () => {
    holds(40, soundBook, (book) => {
      const without = book.treaties.map((left) =>
        workYears({ ...book, treaties: book.treaties.filter((other) => other !== left) }),
      );
      const failing = without.findIndex((years) => years.some(({ overpays }) => overpays));
      if (failing >= 0)
        return expect(refusal("TREATYCOMPARE", ...argumentsOf(book), "mean")).toContain(
          `under "Without T${failing + 1}"`,
        );
      const byUnit = report("TREATYALLOC", ...argumentsOf(book), "tvar", 0.5);
      const compared = report("TREATYCOMPARE", ...argumentsOf(book), "tvar", 0.5);
      const labels = ["Expected recovery", "Net cost", "Capital relief"];
      expectClose(
        labels.map((label) => byUnit[label].at(-1)),
        labels.map((label) => compared[label][1]),
      );
      expectClose(compared.Risk.slice(0, 2), [byUnit.Gross.at(-1), worseHalf(workYears(book))]);
      expectClose(compared.Risk.slice(2), without.map(worseHalf));
      const scaled = (unit, factor) => {
        const grow = (rows, at) => rows.map((row) => row.map((loss, k) => (k === at ? factor * loss : loss)));
        return worseHalf(workYears({ ...book, annual: grow(book.annual, unit), events: grow(book.events, unit + 1) }));
      };
      expectClose(
        byUnit["Marginal net"].slice(0, -1),
        UNITS.map((_, j) => (scaled(j, 1.01) - scaled(j, 0.99)) / 0.02),
        1e-7,
      );
    });
  });
});

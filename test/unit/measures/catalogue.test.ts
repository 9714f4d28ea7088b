// Every verb on every measure. A new measure is tested here as soon as it joins the catalogue.
import { mapCells, MEASURES, rowSums, scaleUnit, skewedBook } from "../../support/books";
import { call, column, expectClose, refusal, report, sum } from "../../support/formulas";

const table = skewedBook(240);
const weights = column(table.map((_, row) => 1 + (row % 3)));
const UNITS = [0, 1, 2];

describe.each(MEASURES)("$name", ({ name, param, parameters, marginal, tabular, directional }) => {
  const isSeries = name === "blockminvar";
  const probs = isSeries ? null : weights;
  const [allocation] = call("RISKALLOC", table, null, name, param, probs, "rescale");
  const valueOf = (losses, given = param) => call("RISKMEASURE", losses, name, given, probs, "rescale sum")[0][0];
  const grown = (unit, step) => {
    const losses = scaleUnit(table, unit, 1 + step);
    const meanOf = (rows) => call("RISKMEASURE", rows, "mean", null, probs, "rescale sum")[0][0];
    return [losses, name === "epdmean" ? (param[0][0] * meanOf(losses)) / meanOf(table) : param];
  };

  test("adds up to the measure, on an exact table and on a sample", () => {
    expectClose(sum(allocation), valueOf(table));
    expectClose(sum(call("RISKALLOC", table, null, name, param, probs, "rescale smooth")[0]), valueOf(table));
  });

  test("gives some units the same against the whole total", () => {
    expectClose(
      call(
        "RISKALLOC",
        table.map((row) => [row[1]]),
        rowSums(table),
        name,
        param,
        probs,
        "rescale",
      ),
      [[allocation[1]]],
    );
  });

  test.each(["", "payoff", "smooth"])("has weights that reproduce the allocation under '%s'", (option) => {
    const losses = option === "payoff" ? mapCells(table, (loss) => -loss) : table;
    const rowWeights = call("ALLOCWEIGHTS", rowSums(losses), name, param, probs, `rescale ${option}`);
    const sumProducts = UNITS.map((j) => sum(losses.map((row, i) => row[j] * rowWeights[i][0])));
    expectClose(
      sumProducts,
      option === "smooth" ? call("RISKALLOC", table, null, name, param, probs, "rescale smooth")[0] : allocation,
    );
  });

  if (!isSeries) {
    test("gives the same for any order of the rows, and ignores a row that cannot occur", () => {
      const args = [
        [[1e9, 0, -5], ...table.toReversed()],
        null,
        name,
        param,
        [[0], ...weights.toReversed()],
        "rescale",
      ];
      expectClose(call("RISKALLOC", ...args), [allocation]);
      expectClose(call("ALLOCSTDERR", ...args), call("ALLOCSTDERR", table, null, name, param, weights, "rescale"));
    });
  }

  test("is compared with each unit alone and the book without it", () => {
    const rows = report("ALLOCCOMPARE", table, null, name, param, probs, "rescale shapley");
    expect(rows["Stand-alone"][2]).toEqual(call("RISKMEASURE", table, name, param, probs, "rescale")[0][2]);
    expectClose(rows.Incremental[0], valueOf(table) - valueOf(scaleUnit(table, 0, 0)));
    expectClose(rows.Shapley[3], name === "xtvaramount" ? "" : valueOf(table));
  });

  test("has a positive standard error, and a status of OK", () => {
    expect(Math.min(...call("ALLOCSTDERR", table, null, name, param, probs, "rescale total")[0])).toBeGreaterThan(0);
    expect(report("SCENARIOINFO", table, null, name, param, probs, "rescale").Status).toEqual(["OK"]);
  });

  if (marginal) {
    test("is the derivative of the measure", () => {
      expectClose(
        allocation,
        UNITS.map((j) => (valueOf(...grown(j, 1e-6)) - valueOf(...grown(j, -1e-6))) / 2e-6),
        1e-6,
      );
    });

    test("passes ALLOCCHECK, which fails a wrong allocation", () => {
      const verdicts = (claimed) =>
        report("ALLOCCHECK", table, null, name, param, probs, "rescale", null, claimed).Verdict.slice(0, 3);
      expect(verdicts(null).join()).toMatch(/^((OK|Kink),?){3}$/);
      const slip = 0.2 * sum(allocation.map(Math.abs));
      expect(verdicts([[allocation[0] + slip, allocation[1] - slip, allocation[2]]]).slice(0, 2)).toEqual([
        "Differs",
        "Differs",
      ]);
    });

    test("reallocates as the allocation itself moves", () => {
      const at = (unit, step) => {
        const [losses, given] = grown(unit, step);
        return call("RISKALLOC", losses, null, name, given, probs, "rescale")[0];
      };
      const byColumn = UNITS.map((m) => at(m, 1e-6).map((up, k) => (up - at(m, -1e-6)[k]) / 2e-6));
      const matrix = call("ALLOCMATRIX", table, name, param, probs, "rescale");
      expectClose(
        matrix.slice(1, 4).map((row) => row.slice(1, 4)),
        UNITS.map((k) => UNITS.map((m) => byColumn[m][k])),
        1e-5,
      );
    });

    test("reallocates on a sample so that rows and columns add to the allocation", () => {
      const matrix = call("ALLOCMATRIX", table, name, param, probs, "rescale smooth");
      const [smoothed] = call("RISKALLOC", table, null, name, param, probs, "rescale smooth");
      expectClose([matrix.slice(1, 4).map((row) => row[4]), matrix[4].slice(1, 4)], [smoothed, smoothed]);
    });
  } else {
    test("has no reallocation matrix", () =>
      expect(refusal("ALLOCMATRIX", table, name, param)).toContain(`${name} is not marginal`));
  }

  if (directional) {
    test("is its own directional contribution where nothing ties", () => {
      expectClose(call("RISKALLOC", table, null, name, param, probs, "rescale directional"), [allocation]);
    });
  } else {
    test("has no directional contribution", () =>
      expect(refusal("RISKALLOC", table, null, name, param, null, "directional")).toContain(name));
  }

  if (parameters.length > 0 && !tabular) {
    test("is calibrated back to its parameter", () => {
      const [[first, ...others]] = param;
      const [[found]] = call(
        "CALIBRATERISK",
        table,
        name,
        valueOf(table),
        others.length > 0 ? [others] : null,
        probs,
        "rescale",
      );
      expectClose(valueOf(table, [[found, ...others]]), valueOf(table));
      // A measure that moves in steps has a span of solutions, one row's probability or one gap between totals wide.
      const span = ["var", "xvar", "bodoff", "epd"].includes(name) ? 3 / 480 : name === "xtvaramount" ? 1 : 1e-8;
      expectClose(found, first, span);
    });
  } else {
    test("has no parameter to calibrate", () => expect(refusal("CALIBRATERISK", table, name, 60)).toContain(name));
  }
});

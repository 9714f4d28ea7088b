import { CellError, eachCell, gridOf, isError } from "../../support/office/book/values";
import { sum } from "./books";
import { describeOnHosts } from "./harness";
import { auditToolsSuite } from "./more/audit-tools";
import { examplesSuite } from "./more/examples";
import { rebuildSuite } from "./more/rebuild";
import { selfTestSuite } from "./more/self-test";

const ERROR_CODES = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"];

const functions = {
  SEQUENCE: ([[rows]], [[columns]], [[start]], [[step]]) =>
    gridOf(rows, columns, (i, j) => start + step * (i * columns + j)),
  MMULT: (a, b) => gridOf(a.length, b[0].length, (i, j) => sum(a[i].map((value, k) => value * b[k][j]))),
  SORTBY: (rows, keys, [[order]]) =>
    [...rows.keys()].sort((a, b) => order * (keys[a][0] - keys[b][0])).map((i) => rows[i]),
  "ERROR.TYPE": eachCell((value) => (isError(value) ? ERROR_CODES.indexOf(value.code) + 1 : new CellError("#N/A"))),
};

// The suites share one page on each host, which is slow to open. Each brings its own table.
describeOnHosts(
  "the wizards under More",
  (app) => {
    describe("Audit's sheet of native formulas", () => rebuildSuite(app));
    describe("Audit's other tools", () => auditToolsSuite(app));
    describe("Examples", () => examplesSuite(app));
    describe("Self-test", () => selfTestSuite(app));
  },
  { functions },
);

import { readFileSync } from "node:fs";
import path from "node:path";
import { lossTable, meanOfWorst } from "../../support/office/session";
import { DIST } from "../../support/browser";
import { CellError, loadBuiltFunctions } from "../../support/built-functions";
import { expectClose, INSCO } from "../../support/formulas";

const { functions, calculator } = loadBuiltFunctions();
const at = (address) => ({ address });
const messageOf = (promise) =>
  promise.then(
    () => "no error",
    ({ message }) => message,
  );

test("every id in functions.json is associated as the script loads", () => {
  const declared = JSON.parse(readFileSync(path.join(DIST, "functions.json"), "utf8")).functions;
  expect(Object.keys(functions).sort()).toEqual(declared.map(({ id }) => id).sort());
});

test("each declaration passes on all of its arguments, in order", async () => {
  const declared = JSON.parse(readFileSync(path.join(DIST, "functions.json"), "utf8")).functions;
  for (const { id, parameters } of declared.filter(({ id }) => id !== "SCENARIOTABLE")) {
    for (const [k, { name }] of parameters.entries()) {
      const args = parameters.map((_, j) => (j === k ? [["comeasure:1:?"]] : [[1]]));
      const said = await functions[id](...args, {}).then(
        ([[, status]]) => status,
        ({ message }) => message,
      );
      expect(said).toMatch(new RegExp(`^${name}: this handle is damaged`));
    }
  }
});

test("small and large calls compute without a page or a worker", async () => {
  expectClose(await functions.COTVAR(INSCO, null, 0.8, null, null, {}), [[16.5, 14, 52]]);
  const table = lossTable(30_000, 10);
  expectClose(await functions.COTVAR(table, null, [[0.99]], null, null, {}), [meanOfWorst(table, 300)]);
});

test("under stale metadata, the Invocation is not taken for a newer argument", async () => {
  expectClose(await functions.COTVAR(INSCO, null, [[0.8]], at("Sheet1!A1")), [[16.5, 14, 52]]);
});

test("an argument from newer metadata is refused, not ignored", async () => {
  expect(await messageOf(functions.COTVAR(INSCO, null, [[0.8]], null, null, [["new"]], {}))).toContain("Restart Excel");
});

test("a cell's error is #VALUE! with a message, which the pane can look up until the cell is mended", async () => {
  const error = await functions.COTVAR(INSCO, null, [[99]], null, null, at("'My sheet'!B2")).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CellError);
  expect(error).toEqual({ code: "#VALUE!", message: expect.stringContaining("0.99") });
  expect(calculator.errorIn("my sheet!$B$2")).toBe(error.message);
  await functions.COTVAR(INSCO, null, [[0.9]], null, null, at("'My sheet'!B2"));
  expect(calculator.errorIn("'My sheet'!B2")).toBeUndefined();
});

test.each([
  ["rows", 1_048_577, 1, "1,048,576"],
  ["columns", 2, 2_001, "2,000"],
  ["cells", 50_001, 1_000, "50,000,000"],
])("too many %s are refused before any cell is looked at", async (what, rows, columns, limit) => {
  const untouchable = {
    length: columns,
    get 0() {
      throw new Error("A cell was read.");
    },
  };
  const message = await messageOf(functions.COTVAR(Array(rows).fill(untouchable), null, [[0.9]], null, null, {}));
  expect(message).toMatch(new RegExp(`^range: .* ${what} are past the limit of ${limit}`));
});

test("SCENARIOINFO reports a fault of the host's side as its status", async () => {
  const info = await functions.SCENARIOINFO([["comeasure:1:0123456789abcdef:Losses"]], {});
  expect(info).toEqual([["Status", expect.stringContaining("could not be reloaded")]]);
});

test.each([
  [INSCO, [[1]], "reference: this is not text. Give the range's name"],
  [[["Losses"]], null, "trigger is needed. Give a formula"],
  [[["Losses"]], [["COUNTA(Losses)"]], "without quotes"],
])("SCENARIOTABLE explains a mistaken argument (%#)", async (reference, trigger, expected) => {
  expect(await messageOf(functions.SCENARIOTABLE(reference, trigger, {}))).toContain(expected);
});

test("on the web, a result that would leave its cell busy is an error", async () => {
  const levels = Array.from({ length: 250_000 }, (_, k) => [k / 250_000]);
  const onPlatform = (platform) =>
    loadBuiltFunctions({ Office: { context: { platform } } }).functions.DISTORTION(levels, "ph", 0.5, {});
  expect(await messageOf(onPlatform("OfficeOnline"))).toContain("5 MB");
  expect(await onPlatform("PC")).toHaveLength(250_000);
});

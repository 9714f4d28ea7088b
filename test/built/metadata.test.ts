import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { SIGNATURES } from "../../src/formulas/signatures";
import { parseSpan } from "../../src/workbook/address";
import { ORDINARY_FUNCTIONS } from "../support/office/book/ordinary-functions";
import { DIST } from "../support/browser";

const metadata = JSON.parse(readFileSync(path.join(DIST, "functions.json"), "utf8"));
const { functions } = metadata;
const SNAPSHOTS = path.join(__dirname, "signatures");

test("the signatures are the released ones", () => {
  // Saved workbooks depend on these. A line may gain optional arguments at its end, and lines may be added.
  const released = readdirSync(SNAPSHOTS)
    .flatMap((file) => readFileSync(path.join(SNAPSHOTS, file), "utf8").trim().split(/\r?\n/))
    .sort();
  const written = ({ name, optional, description }) =>
    optional && !description.startsWith("Required.") ? `[${name}]` : name;
  expect(functions.map(({ name, parameters }) => `${name}(${parameters.map(written).join(", ")})`).sort()).toEqual(
    released,
  );
});

test("Excel's arguments are in the order that the formulas expect", () => {
  const declared = functions.map(({ name, parameters }) => [name, parameters.map((parameter) => parameter.name)]);
  expect(Object.fromEntries(declared)).toEqual(SIGNATURES);
});

test("error cells reach our code", () => {
  expect(metadata.allowErrorForDataTypeAny).toBe(true);
});

describe.each(functions.map((entry) => [entry.name, entry]))("%s", (name, entry) => {
  test("has a name that Excel accepts, as its id too", () => {
    expect(entry.id).toBe(name);
    expect(name).toMatch(/^[A-Z][A-Z0-9.]{2,127}$/);
    expect(parseSpan(name)).toBeNull();
    expect([...Object.keys(ORDINARY_FUNCTIONS), "COVAR", "VAR", "STDEV", "GROUPBY"]).not.toContain(name);
  });

  test("takes and returns matrices, knows its addresses, and can be cancelled", () => {
    for (const parameter of entry.parameters)
      expect(parameter).toMatchObject({ type: "any", dimensionality: "matrix" });
    expect(entry.result.dimensionality).toBe("matrix");
    expect(entry.options).toEqual({ cancelable: true, requiresAddress: true, requiresParameterAddresses: true });
    const optional = entry.parameters.map((parameter) => Boolean(parameter.optional));
    expect(optional).toEqual([...optional].sort());
  });

  test("explains itself in sentences that fit Excel's dialog, and links to its help", () => {
    for (const { description } of [entry, ...entry.parameters]) expect(description).toMatch(/^[A-Z].{10,253}\.$/);
    expect(entry.helpUrl).toBe(`https://localhost:3000/help/reference.html#${name.toLowerCase()}`);
  });
});

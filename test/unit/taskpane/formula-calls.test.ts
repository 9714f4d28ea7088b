import { callsIn } from "../../../src/taskpane/wizards/audit/formulas/calls";

function namesIn(formula, namespace = "") {
  globalThis.document = { querySelector: () => ({ content: namespace }) };
  return callsIn(formula).map(({ name }) => name);
}

describe("our calls within a formula", () => {
  test("are found however deep, in any case", () => {
    expect(namesIn('=2*SUM(cotvar(SCENARIOTABLE("x",COUNTA(x)),,0.9))')).toEqual(["COTVAR", "SCENARIOTABLE"]);
  });

  test("are not text, a sheet's name, a table's column or another's function", () => {
    expect(namesIn(`="COTVAR("&'COTVAR(1)'!A1&Table[COTVAR(x)]&MYCOTVAR(1)&OTHER.COTVAR(1)`)).toEqual([]);
  });

  test("carry the deployment's namespace, also once Excel has marked them as unknown", () => {
    expect(namesIn("=ACME.COSTDEV(A1)+COTVAR(A1)+_xldudf_ACME_COXTVAR(A1)", "ACME")).toEqual(["COSTDEV", "COXTVAR"]);
  });

  test("have their arguments split only at their own commas", () => {
    namesIn("");
    const args = ["'A, (b'!A1:B9", "", '"a,""b)"', "{1,2;3,4}", "T[[a],[b]]", "IF(A1,1,2)"];
    expect(callsIn(`=RISKALLOC(${args.join(",")})+SUM(1,2)`)[0].args).toEqual(args);
  });
});

import { callsIn, withoutStoredPrefix } from "../../../src/taskpane/wizards/audit/formulas/written-calls";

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
    const args = ["'A, (b'!A1:B9", "", '"a,""b)"', "{1,2;3,4}", "T[[#Data],[b]]", "IF(A1,1,2)"];
    expect(callsIn(`=RISKALLOC(${args.join(",")})+SUM(1,2)`)[0].args.map(({ text }) => text)).toEqual(
      args.filter(Boolean),
    );
  });

  test("are found within LET, and beside a lost reference", () => {
    expect(namesIn("=LET(x,COSTDEV(Data!#REF!),x+@COTVAR('My data'!#REF!,,0.9))")).toEqual(["COSTDEV", "COTVAR"]);
    expect(namesIn("=COTVAR(")).toEqual([]);
  });

  test.each([
    ["A1:C9, 0.99", ["range", "q"]],
    ["A1:C9,Level,,E1:E9", ["range", "q", "probs"]],
    ["A1:C9,D1:D9", ["range", "total"]],
    ["A1:C9,D1,99%", ["range", "total", "q"]],
  ])("COTVAR(%s) has the arguments %j", (text, names) => {
    namesIn("");
    expect(callsIn(`=COTVAR(${text})`)[0].args.map(({ name }) => name)).toEqual(names);
  });

  test("lose the prefix that Excel stored, and nothing else in the formula changes", () => {
    namesIn("", "ACME");
    const rest = `('a b'!$A$1:b9, ,-1e3)&"_xldudf_ACME_COTVAR("+_xldudf_OTHER_COTVAR(T[[a],[b]],Data!#REF!,A1#)`;
    expect(withoutStoredPrefix(`=_xldudf_ACME_COTVAR${rest}`)).toBe(`=ACME.COTVAR${rest}`);
  });
});

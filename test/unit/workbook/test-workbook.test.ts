import { parseSpan } from "../../../src/workbook/address";
import { expectClose } from "../../support/formulas";
import { Host } from "../../support/office/api/host";
import { Range } from "../../support/office/api/range";

// The wizards' tests trust this workbook, so it is checked against what Excel is known to give.

function newSheet() {
  const host = new Host({ functions: [] }, {}, () => {});
  const range = (address) => new Range(host, { sheet: host.book.sheets[0], ...parseSpan(address) });
  range("A1:B4").Values = [
    ["Motor", "Fire"],
    [1, 10],
    [2, 20],
    [4, null],
  ];
  host.book.defineName("Losses", range("A2:B4").area);
  return { host, range };
}

test.each([
  ["=-2^2+10%", 4.1],
  ['="a""b"&1/4&TRUE', 'a"b0.25TRUE'],
  ["=1/0", "#DIV/0!"],
  ['=1+"x"', "#VALUE!"],
  ["=0.1+0.2=0.3", true],
  ["=A1>5", true],
  ["=SUM(Losses)+COUNT(A:B)+COUNTA('Sheet1'!$A$1:$B$4)", 49],
  ["=SUMPRODUCT((A2:A4>1)*B2:B4,{1;2;3})", 40],
  ["=SUMPRODUCT(A2:A4>1)", 0],
  ['=INDEX(Losses,2,MATCH("fire",A1:B1,0))', 20],
  ["=SUM(INDEX(Losses,0,1))*ROWS(Losses)/COLUMNS(Losses)", 10.5],
  ['=SUMIF(A2:A4,">="&2,B2:B4)+COUNTIF(A2:A4,"<4")', 22],
  ["=MATCH(3,A2:A4)+LARGE(Losses,2)+MIN(Losses)+MAX(A2:A4)", 17],
  ['=IFERROR(LN(0),IF(AND(ISNUMBER(A2),OR(FALSE,N(A1)=0)),"yes"))', "yes"],
  ["=ROUND(-2.5,0)+ROUND(1.005,2)+ABS(-1)+SQRT(4)+EXP(0)+AVERAGE(B2:B4)", 17.01],
  ["=NORM.S.DIST(1,TRUE)", 0.841344746068543],
  ["=NORM.S.INV(0.975)", 1.959963984540054],
  ["=BETA.DIST(0.5,1,3,TRUE)", 0.875],
  ["=LET(x,A2:A4,SUM(x*TRANSPOSE(x)))", 49],
  ['=TEXT(1234.56,"#,##0.0")&" "&TEXTJOIN("+",TRUE,B2:B4)&LEFT(A1,2)&MID(B1,2,2)', "1,234.6 10+20Moir"],
  ["=SUM(FILTER(A2:A4,A2:A4>1))+COUNTBLANK(B2:B4)+SUM(SEQUENCE(3))+ROW(B4)+SMALL(A2:A4,2)", 19],
  ["=VAR.P(A2:A4)*9+MMULT({1,2},{3;4})+CHOOSE(2,5,6)+IFS(FALSE,1,TRUE,2)", 33],
  ["=ROWS(#REF!)", "#REF!"],
  ["=Nowhere", "#NAME?"],
])("%s is %s", (formula, expected) => {
  const { range } = newSheet();
  range("D1").Formulas = [[formula]];
  expectClose(range("D1").Values, [[expected]]);
});

test("a result spills, is seen by other formulas, and gives way to a cell in its path", () => {
  const { range } = newSheet();
  range("C1:E1").Formulas = [["=SUM(D1#)", "=A2:A4*2", "=D3"]];
  expect(range("C1:E3").Values).toEqual([
    [14, 2, 8],
    ["", 4, ""],
    ["", 8, ""],
  ]);
  range("D2").Values = [["mine"]];
  expect(range("C1:E2").Values).toEqual([
    ["#SPILL!", "#SPILL!", 0],
    ["", "mine", ""],
  ]);
});

test("written text is parsed unless its cell is formatted as text", () => {
  const { range } = newSheet();
  const entries = [["=1+1", "+A2", "-x", "007", "5%", "TRUE"]];
  range("A6:F6").Values = entries;
  range("A7:F7").NumberFormat = [["@"]];
  range("A7:F7").Formulas = entries;
  expect(range("A6:F7").Values).toEqual([[2, 1, "#NAME?", 7, 0.05, true], ...entries]);
});

test("it refuses what Excel refuses", () => {
  const { host, range } = newSheet();
  for (const name of ["", "a/b", "'a", "History", "sheet1", "x".repeat(32)])
    expect(() => host.book.addSheet(name)).toThrow();
  for (const name of ["TAX2025", "R1C1", "c", "two words", "1st", "LOSSES"]) {
    expect(() => host.book.defineName(name, range("A1").area)).toThrow();
  }
  expect(() => (range("D1").Formulas = [["=SUM(1"]])).toThrow("missing");
  expect(() => (range("D1:D2").Values = [[1, 2]])).toThrow("do not fit");
  range("D1").Formulas = [["=D1+1"]];
  expect(() => host.recalculate()).toThrow("circular");
});

test("a member that it lacks is a fault, not a silence", () => {
  const { host } = newSheet();
  const reply = host.execute({
    Actions: [{ Id: 2, ActionType: 3, Name: "Save", ObjectPathId: 1 }],
    ObjectPaths: { 1: { ObjectPathType: 1 } },
  });
  expect(JSON.parse(reply).Error.Code).toBe("GeneralException");
  expect(host.faults[0].message).toContain("has no Save");
});

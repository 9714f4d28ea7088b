import "../../support/univer-in-jest";
import { writeXlsx } from "hucre/xlsx";
import { TextWriter, BlobReader, ZipReader } from "@zip.js/zip.js/index-native.js";
import { finishFile } from "../../../src/playground/files/extras";
import { formulaForFile, formulaFromFile, isPlainFormula } from "../../../src/playground/files/formula-text";

test.each([
  ['=SUM(A1#,"A1#")', 'SUM(_xlfn.ANCHORARRAY(A1),"A1#")'],
  ["=@INDEX(A:A,(1))+@B1:B2", "_xlfn.SINGLE(INDEX(A:A,(1)))+_xlfn.SINGLE(B1:B2)"],
  ["=GROUPBY(A1:A2,B1:B2,SUM)", "_xlfn.GROUPBY(A1:A2,B1:B2,_xleta.SUM)"],
  ["=SORT(NORM.S.INV(A1:A2))", "_xlfn._xlws.SORT(_xlfn.NORM.S.INV(A1:A2))"],
  [
    "=LET(x,Rate,f,LAMBDA(y,x*y),f(2))",
    "_xlfn.LET(_xlpm.x,Rate,_xlpm.f,_xlfn.LAMBDA(_xlpm.y,_xlpm.x*_xlpm.y),_xlpm.f(2))",
  ],
])("a file spells %s as %s", (typed, stored) => {
  expect([formulaForFile(typed), formulaFromFile(stored, "", [])]).toEqual([stored, typed]);
});

test.each([
  ["SUM(Book)", "=SUM('S'!$B$3:$C$5)"],
  ["Book[[#This Row],[home]]*2", "='S'!$C$4*2"],
  ["Book[[#Headers],[Motor]:[Home]]", "='S'!$B$2:$C$2"],
  ["Book[[#Totals],[Motor]]", "='S'!$B$6"],
  ["Book[Marine]", "=Book[Marine]"],
  ["_xldudf_ACME_COTVAR(Book[#All],,0.9)", "=ACME.COTVAR('S'!$B$2:$C$5,,0.9)"],
])("Excel's %s is read as %s", (stored, typed) => {
  const table = {
    name: "Book",
    headings: ["Motor", "Home"],
    area: { sheet: "S", row: 1, column: 1, rows: 4, columns: 2 },
  };
  expect(formulaFromFile(stored, "ACME.", [table], { sheet: "S", row: 3, column: 5, rows: 1, columns: 1 })).toBe(typed);
});

test("only arithmetic on single cells goes without the mark of a dynamic array", () => {
  expect(["=A1*2+'a b'!C3", "=A1:A2", "=Rate", "=A1#", "={1,2}", "=SEQUENCE(A1)"].filter(isPlainFormula)).toEqual([
    "=A1*2+'a b'!C3",
  ]);
});

test("a file hides its hidden names, and does not ask Excel to recalculate, which would lose our values", async () => {
  const namedRanges = ["Shown", "Kept"].map((name) => ({ name, range: "S!$A$1" }));
  const file = await finishFile(
    await writeXlsx({ sheets: [{ name: "S", rows: [[1]] }], namedRanges }),
    new Set(["Kept"]),
  );
  const entries = await new ZipReader(new BlobReader(file), { useWebWorkers: false }).getEntries();
  const xml = await entries.find(({ filename }) => filename === "xl/workbook.xml").getData(new TextWriter());
  expect(xml.match(/<(?:definedName|calcPr) [^>]*>/g)).toEqual([
    '<definedName name="Shown">',
    '<definedName name="Kept" hidden="1">',
    '<calcPr calcId="191029"/>',
  ]);
});

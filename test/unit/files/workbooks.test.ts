import readExcelFile from "read-excel-file/node";
import writeExcelFile from "write-excel-file/node";
import {
  cellsOf,
  failure,
  read,
  readTableFile,
  sourceOf,
  workbook,
  workbookParts,
  zip,
} from "../../support/file-sources";

const TABLE = [
  ["A", "B"],
  [1.5, 2],
  [3, -4e-7],
];
const EITHER = ["Gross", "Net"].map((sheet) => ({ label: sheet, settings: { sheet } }));
const secondCell = async (xml, options?) => (await cellsOf(workbook({ Data: [...TABLE, [1, xml]] }, options)))[3][1];

test("agrees with read-excel-file on a workbook that another library wrote", async () => {
  const rows = Array.from({ length: 3000 }, (_, i) => [
    { value: new Date(Date.UTC(1980, 0, 1 + i)), format: "dd/mm/yyyy" },
    `Zürich <${i % 7}> & co`,
    Math.exp(20 * Math.sin(i)),
    i % 2 === 0,
  ]);
  const bytes = await writeExcelFile([["When", "Where", "Loss", "Open"], ...rows]).toBuffer();
  const [{ data }] = await readExcelFile(bytes);
  const expected = data.map((row) => row.map((cell) => cell.toISOString?.().slice(0, 10) ?? cell));
  expect(expected).toHaveLength(3001);
  expect(await cellsOf(bytes)).toEqual(expected);
});

describe("a cell", () => {
  test.each([
    ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', "#DIV/0!"],
    ['<c t="e"/>', "#VALUE!"],
    ["<c><f>A2*2</f></c>", "#UNCALCULATED!"],
    ["<c><f>A2*2</f><v/></c>", "#UNCALCULATED!"],
    ['<c><f t="shared" si="0"/><v>6</v></c>', 6],
    ["<c><f>A2*0</f><v>0</v></c>", 0],
    ["<c><v>NaN</v></c>", "#NUM!"],
    ['<c t="b"><v>1</v></c>', true],
    ['<c t="str"><f>TEXT(A2)</f><v>1,234.50</v></c>', 1234.5],
    ['<x:c t="inlineStr"><x:is><x:r><x:t>1</x:t></x:r><x:r><x:t>2</x:t></x:r></x:is></x:c>', 12],
  ])("%s is %j", async (xml, expected) => {
    expect(await secondCell(xml)).toBe(expected);
  });

  test("with a 0 that its writer left for Excel to replace is uncalculated", async () => {
    const settings = '<calcPr fullCalcOnLoad="1"/>';
    expect(await secondCell("<c><f>A2*2</f><v>0</v></c>", { settings })).toBe("#UNCALCULATED!");
    expect(await secondCell("<c><v>0</v></c>", { settings })).toBe(0);
  });

  test("of shared text joins its runs, without phonetic guides", async () => {
    const strings = "<si><t/></si><si><r><t>火</t></r><r><t>災_x0021_</t></r><rPh><t>カサイ</t></rPh></si>";
    expect(await secondCell('<c t="s"><v>1</v></c>', { strings })).toBe("火災!");
  });

  const formats = ["yyyy\\-mm\\-dd hh:mm", "0.0&quot;m&quot;", "[Red]#,##0,,\\m", "General"];
  const styles =
    `<numFmts>${formats.map((code, k) => `<numFmt numFmtId="${164 + k}" formatCode="${code}"/>`).join("")}</numFmts>` +
    `<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>` +
    `<cellXfs>${[0, 14, 164, 165, 166, 167].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs>`;

  test.each([
    [0, 36526, "", 36526],
    [1, 36526, "", "2000-01-01"],
    [1, 35064, '<workbookPr date1904="1"/>', "2000-01-01"],
    [2, 36526.75, "", "2000-01-01 18:00:00"],
    [3, 36526, "", 36526],
    [4, 36526, "", 36526],
    [5, 36526, "", 36526],
  ])("in style %i, holding %d %s, is %j", async (style, serial, settings, expected) => {
    expect(await secondCell(`<c s="${style}"><v>${serial}</v></c>`, { styles, settings })).toBe(expected);
  });
});

test("a table may start anywhere, and have notes beside it", async () => {
  const text = (at, words) => `<c r="${at}" t="str"><v>${words}</v></c>`;
  const { block, notes } = await read(
    workbook({
      Data:
        `<row r="2">${text("A2", "Title")}</row><row r="5">${text("Z5", "A")}${text("AA5", "B")}</row>` +
        `<row r="6"><c r="Z6"><v>1</v></c><c r="AA6"><v>2</v></c><c r="AC6"><v>99</v></c></row>` +
        `<row r="7"><c r="AA7"><v>4</v></c></row><row r="900"><c r="Z900" s="1"/></row>`,
    }),
  );
  expect([...block.values]).toEqual([0, 0, 1, 2, 0, 4]);
  expect(notes).toEqual(["Left out as lying beside the table: cell AC6, 99.", "Blank cells read as 0: 1."]);
});

test("a table may start below row 1,000, on one of several sheets", async () => {
  const blanks = Array(1500).fill([null]);
  expect(await cellsOf(workbook({ Cover: [["Study"]], Data: [["Title"], ...blanks, ...TABLE] }))).toEqual(TABLE);
});

describe("of several sheets", () => {
  const other = [["C"], [7], [8]];

  test("the only visible one with a table is read", async () => {
    const sheets = { Cover: [["Loss study"], ["Version", 3]], Old: other, Empty: [], Data: TABLE };
    const table = await read(workbook(sheets, { hidden: ["Old"] }));
    expect(table).toMatchObject({ sheet: "Data", sheets: ["Cover", "Empty", "Data"] });
  });

  test("the user chooses between tables", async () => {
    const bytes = workbook({ Gross: TABLE, Net: other });
    expect(await failure(read(bytes))).toMatchObject({ replies: EITHER });
    expect(await cellsOf(bytes, { sheet: "net" })).toEqual(other);
    expect((await failure(read(bytes, { sheet: "Ceded" }))).message).toContain('"Gross", "Net"');
  });
});

test("parts may be stored without compression", async () => {
  expect(await cellsOf(zip(workbookParts({ Data: TABLE }), 0))).toEqual(TABLE);
});

test("a long sheet is given up early while the table is sought", async () => {
  const long = [["C"], ...Array.from({ length: 20_000 }, (_, i) => [Math.sin(i)])];
  expect(await failure(read(workbook({ Gross: long, Net: TABLE })))).toMatchObject({ replies: EITHER });
});

describe("refusals", () => {
  const container = Buffer.from("d0cf11e0a1b11ae1", "hex");
  const whole = Buffer.from(workbook({ Data: TABLE }));
  const wrongChecksum = Buffer.from(whole);
  wrongChecksum[whole.lastIndexOf("PK\x01\x02") + 16] ^= 1;
  const stored = Buffer.from(zip(workbookParts({ Data: TABLE }), 0));
  stored.write("7", stored.indexOf("1.5"));

  test.each([
    ["stored.xlsx", stored, "damaged"],
    ["losses.xls", container, "old .xls"],
    ["losses.xlsx", container, "password"],
    ["losses.ods", zip({ "content.xml": "<a/>" }), "OpenDocument"],
    ["losses.zip", zip({ "losses.csv": "1,2" }), "not a workbook"],
    ["cut.xlsx", whole.subarray(0, whole.length / 2), "damaged"],
    ["altered.xlsx", wrongChecksum, "damaged"],
  ])("%s", async (name, bytes, message) => {
    expect((await failure(readTableFile(sourceOf(bytes, { name })))).message).toContain(message);
  });
});

import { gzipSync } from "node:zlib";
import { cellsOf, failure, read, readTableFile, refusalOf, sourceOf } from "../../support/file-sources";

const TABLE = [
  ["Motor", "Fire"],
  [1.5, 2000],
  [-3, 0.25],
];
const PLAIN = "Motor,Fire\n1.5,2000\n-3,0.25\n";
const utf16 = (text) => Buffer.from(text, "utf16le");
const repeated = (line, times) => `${line}\n`.repeat(times);

describe("the same table, however it was saved", () => {
  test.each([
    ["plain", PLAIN],
    ["no last line end", PLAIN.trim()],
    ["Windows line ends", PLAIN.replaceAll("\n", "\r\n")],
    ["old Mac line ends", PLAIN.replaceAll("\n", "\r")],
    ["doubled returns", PLAIN.replaceAll("\n", "\r\r\n")],
    ["Ctrl-Z at the end", `${PLAIN}\x1a`],
    ["a byte-order mark", `\ufeff${PLAIN}`],
    ["UTF-16", utf16(`\ufeff${PLAIN.replaceAll(",", "\t")}`)],
    ["UTF-16, big-endian", utf16(`\ufeff${PLAIN}`).swap16()],
    ["UTF-16 without a mark", utf16(PLAIN)],
    ["bars", PLAIN.replaceAll(",", "|")],
    ["aligned by spaces", "Motor   Fire\n  1.5   2000 \n   -3   0.25\n"],
    ["semicolons and decimal commas", "Motor;Fire\n1,5;2.000\n-3;0,25\n"],
    ["commas and quoted decimal commas", 'Motor,Fire\n"1,5",2000\n-3,"0,25"\n'],
    ["a sep= line", `sep=~\n${PLAIN.replaceAll(",", "~")}`],
    ["accounting formats", 'Motor,Fire\n$1.50 ," $2,000.00 "\n($3.00),25%\n'],
    ["spaces before quotes", 'Motor, "Fire"\n1.5, "2,000"\n-3, 0.25\n'],
    ["fields guarded from Excel", `Motor,Fire\n"=""1.5""",'2000\n="-3",0.25\n`],
    ["titles", `Loss study\nRun on 3 May, by Finance, for the board\n\n${PLAIN}`],
    ["padded titles", `Loss study,\n,\n${PLAIN}`],
    ["a title with a number", `2024\n${PLAIN}`],
    ["comments", `# losses, gross\n${PLAIN}# the end\n`],
    ["a header as a comment", `# ${PLAIN}`],
    ["NumPy's header over spaces", `# ${PLAIN.replaceAll(",", " ")}`],
    ["NumPy's header with commas over spaces", "# Motor, Fire\n1.5 2000\n-3 0.25\n"],
    ["gzip", gzipSync(PLAIN)],
    ["gzip of UTF-16", gzipSync(utf16(`\ufeff${PLAIN}`))],
    ["a block of settings above", `Setting,Value\nSeed,42\nYears,1000\nRun,7\n\n${PLAIN}`],
    ["a row of numbers above", `2024,12\n\n${PLAIN}`],
    ["a block of statistics above", `,Motor,Fire\nMean,-0.75,1000.125\n\n${PLAIN}`],
    ["a thousand blank lines above", `Loss study\n${",\n".repeat(1500)}${PLAIN}`],
    ["a row of units", PLAIN.replace("\n", "\n$m,$m\n")],
    ["a row of thousands", PLAIN.replace("\n", "\n£000,'000\n")],
    ["a rule", PLAIN.replace("\n", "\n-----,----\n")],
    ["empty lines", `\n${PLAIN.replaceAll("\n", "\n\n")}  \n,\n`],
    ["empty columns", PLAIN.replace(/^.+$/gm, ",$&,,")],
    ["a separator after each row of data", "Motor,Fire\n1.5,2000,\n-3,0.25,\n"],
    ["a footer", `${PLAIN}\nSource: the capital model\n(2 rows affected)\n`],
    ["a repeated header", PLAIN.replace("-3", "Motor,Fire\n-3")],
  ])("%s", async (_, content) => {
    expect(await cellsOf(content)).toEqual(TABLE);
  });
});

describe("encodings", () => {
  test("text that is not UTF-8 is Western European, even if only its last line shows it", async () => {
    const content = Buffer.from(`A;B\n${repeated("1;2", 30_000)}3,5\xa0\x80;4\n`, "latin1");
    expect((await cellsOf(content)).at(-1)).toEqual([3.5, 4]);
    expect((await read(content)).notes).toEqual([expect.stringContaining("Western European")]);
  });

  test("another encoding can be named", async () => {
    const content = Buffer.from("\xa3\xf3d\x9f,B\n1,2\n", "latin1");
    expect((await cellsOf(content, { encoding: "windows-1250" }))[0]).toEqual(["Łódź", "B"]);
    expect((await failure(read(content, { encoding: "runes" }))).message).toContain("runes");
  });
});

describe("the decimal mark", () => {
  test("a number far down the file settles those above it", async () => {
    const cells = await cellsOf(`A;B\n${repeated("1.234;5,678", 20_000)}0,5;1\n`);
    expect([cells[1], cells.at(-1)]).toEqual([
      [1234, 5.678],
      [0.5, 1],
    ]);
  });

  test.each([
    ['A,B\n7,8\n"1,234",5\n', 'line 3, column 1: "1,234" could be 1234 or 1.234'],
    ["A;B\n5;1.234\n", 'line 2, column 2: "1.234" could be 1.234 or 1234'],
    ["A;B\n0.5;0,5\n1,234;1\n", "both decimal marks"],
    ["A;B\n0.5;1.234\n0,5;1\n", "both decimal marks"],
    ["A\tB\n1.325\t900\n800\t2.100\n", '"1.325" could be 1.325 or 1325'],
    ["A,B\n5,1.234\n", '"1.234" could be'],
    ["A\tB\n1.325 €\t900 €\n", "could be"],
    ['ID,A\n1.2,"1,234"\n1.3,5\n', "no other number settles it"],
  ])("is asked for if nothing settles it: %j", async (content, message) => {
    const error = await failure(read(content));
    expect(error.message).toContain(message);
    expect(error.replies.map(({ settings }) => settings.decimalMark)).toEqual([".", ","]);
  });

  test("is not asked for over a column of codes, which keep their zeros", async () => {
    expect((await cellsOf("ID;A\n007;0,5\n1.234;2\n")).slice(1)).toEqual([
      ["007", 0.5],
      [1.234, 2],
    ]);
  });

  test("follows the user's choice", async () => {
    expect((await cellsOf("A;B\n5;1.234\n", { decimalMark: "," }))[1]).toEqual([5, 1234]);
    expect((await cellsOf("A;B\n5;1.234\n", { decimalMark: "." }))[1]).toEqual([5, 1.234]);
  });

  test.each([
    ["another amount is 1,000 or more", "A\tB\n5000\t1.234\n", [5000, 1.234]],
    ["a program wrote three decimals throughout", "A,B\n5.000,1.234\n", [5, 1.234]],
    ["a comma stands beside a currency sign", 'A,B\n"$1,325",£900\n', [1325, 900]],
  ])("is the point if %s", async (_, content, row) => {
    expect((await cellsOf(content))[1]).toEqual(row);
  });

  test("is the comma beside a currency sign if another number shows so", async () => {
    expect((await cellsOf("A;B\n1,325 €;0,5 €\n"))[1]).toEqual([1.325, 0.5]);
  });

  test("is no separator in a single column", async () => {
    expect(await cellsOf("Loss\n1,5\n2,25\n")).toEqual([["Loss"], [1.5], [2.25]]);
  });
});

describe("headers", () => {
  test.each([
    ["1,2\n3,4\n", ["Unit 1", "Unit 2"], 2],
    ["Loss study\n1,2,3\n4,5,6\n", ["Unit 1", "Unit 2", "Unit 3"], 2],
    ["#N/A,#N/A\n3,4\n", ["Unit 1", "Unit 2"], 2],
    ["Sim,101,205\n1,5,6\n", ["Sim", "101", "205"], 1],
    ["2024,2025\n1,5\n", ["2024", "2025"], 1],
    ["NA,EU,APAC\n1,5,6\n", ["NA", "EU", "APAC"], 1],
    ["Seed,42\nModel,v3\nA,B,C\n1,2,3\n", ["A", "B", "C"], 1],
    ["Property,,Casualty,\nA,B,C,D\n1,2,3,4\n", ["A", "B", "C", "D"], 1],
    ['"Motor\nliability","Fire, ""large"""\n1,2\n', ["Motor liability", 'Fire, "large"'], 1],
    ['"A" "B"\n"1" 5 6\n"2" 7 8\n', ["Unit 1", "A", "B"], 2],
    ["Date,A\n3 Jan 2020 10:00,1\n4 Jan 2020 11:00,2\n", ["Date", "A"], 2],
    ["Name,Loss\na,1\nb,oops\nc,3\n", ["Name", "Loss"], 3],
  ])("%j", async (content, names, rows) => {
    const cells = await cellsOf(content);
    expect([cells[0], cells.length - 1]).toEqual([names, rows]);
  });

  test("the first row can be made the header", async () => {
    expect((await cellsOf("7,3\n1,2\n", { header: true }))[0]).toEqual(["7", "3"]);
  });
});

describe("rows", () => {
  test("totals and statistics are left out, and the notes say so", async () => {
    const { block, notes } = await read("Sim,A\n1,5\nSubtotal,5\n2,7\nTotal,12\nMean,6\n");
    expect(block.rows).toBe(3);
    expect(notes).toEqual(["Left out as a total: line 3, and 1 more.", "Left out as a footer: line 6."]);
  });

  test("a scenario named Average counts if others follow it", async () => {
    expect((await read("Case,A\nGood,1\nAverage,5\nBad,9\n")).block.rows).toBe(4);
  });

  test("a dated row without losses is a scenario, at the top and the bottom too", async () => {
    const cells = await cellsOf("Date,A,B\n2020-01-01,,\n2020-01-02,1,2\n,,\n2020-01-03,,\n");
    expect(cells.slice(1).map((row) => row.slice(1).join())).toEqual(["0,0", "1,2", "0,0"]);
  });

  test("a row of blank cells stays, for the formula to ask about, if no column names the rows", async () => {
    expect((await cellsOf("A,B\n1,2\n,\n3,4\n"))[2]).toEqual([null, null]);
  });

  test("dashes under the header are zeros if the table has others, and a rule if the row lacks a name", async () => {
    expect((await cellsOf("A,B\n-,-\n1,-\n")).slice(1).join(";")).toBe("0,0;1,0");
    expect((await cellsOf("Day,A\n,-\nMon,1\n")).slice(1).join(";")).toBe("Mon,1");
  });

  test.each(["May,North,#N/A", "May,North,12.5m", "3 May,North,oops"])("a first row %s is no note", async (line) => {
    expect((await cellsOf(`When,Where,A\n${line}\nJune,South,2\n`))[1].join()).toBe(line);
  });

  test("a note under the header is reported", async () => {
    expect((await read("\nA,B\n000s,€m\n1,2\n")).notes).toEqual(["Left out as a note on the header: line 3."]);
  });

  test("errors and stray text stay text, in a unit with no mean", async () => {
    const { columns } = await read("A,B,C\n#N/A,1,12.5m\n#DIV/0!,x,3m\n");
    expect(columns.map(({ role, mean }) => [role, mean])).toEqual(Array(3).fill(["unit", null]));
  });

  test("a cell's place counts titles, empty lines and line ends within quotes", async () => {
    const { message } = await refusalOf('Title\n,Note,A\n,"two\nlines",1\n\n,x,2\n,y,#N/A\n');
    expect(message).toContain("line 7, column 3 (A)");
  });
});

describe("refusals", () => {
  test.each([
    ["", "empty"],
    ["A,B\n", "No rows of numbers"],
    ["A,B\n1,2\n1,234.5,6\n", "line 3 has 3 fields, where the table has 2"],
    ["A,B,C\n1,2,3\n4,5", "line 3 has 2 fields, where the table has 3"],
    ['A,B\n1,2\n"3,4\n5,6\n', "line 3: a quotation mark"],
    [`A,B,\n${repeated("1,2,", 2000)}1,2,3\n`, "line 2002, column 3"],
    ["A,B\n-,-\n1,2\n", "line 2 has only dashes"],
    [gzipSync(PLAIN).subarray(0, 30), "damaged or incomplete"],
    [Buffer.concat([gzipSync(PLAIN).subarray(0, -8), Buffer.alloc(8)]), "damaged or incomplete"],
    ['[{"A": 1}]', "JSON"],
    ["<html><table>", "web page"],
    [Buffer.from([0x1f, 0x8b, 8]), "compressed"],
    [Buffer.from([137, 80, 78, 71, 13, 10, 26, 10, 0]), "neither text nor"],
    [`${"A,".repeat(2001)}\n${"1,".repeat(2001)}\n`, "limit of 2,000"],
    [repeated("1", 2_200_000), "limit of 1,048,576"],
  ])("%#", async (content, message) => {
    expect((await failure(read(content))).message).toContain(message);
  });
});

describe("a long read", () => {
  const long = sourceOf(`A,B\n${repeated("1.5,2.5", 100_000)}`);

  test("reports rising progress, up to 1", async () => {
    const shares = [];
    await readTableFile(long, { onProgress: (share) => shares.push(share) });
    expect(shares.length).toBeGreaterThan(10);
    expect(shares).toEqual([...shares].sort((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
  });

  test("stops when it is cancelled", async () => {
    const controller = new AbortController();
    let last = 0;
    const onProgress = (share) => (last = share) > 0.3 && controller.abort("stop");
    await expect(readTableFile(long, { signal: controller.signal, onProgress })).rejects.toBe("stop");
    expect(last).toBeLessThan(0.5);
  });
});

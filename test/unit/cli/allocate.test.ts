import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { allocateCommand } from "../../../src/cli/allocate/command";
import { InputError } from "../../../src/engine/errors";
import { call, column, expectClose, INSCO, sum } from "../../support/formulas";
import { workbook } from "../../support/file-sources";

const folder = mkdtempSync(join(tmpdir(), "comeasure-allocate-"));
const path = join(folder, "losses.csv");
afterAll(() => rmSync(folder, { recursive: true }));

const allocate = (argv) => allocateCommand().parseAsync(argv, { from: "user" });
const csv = (rows) => `${rows.join("\n")}\n`;
const [NAMES, ...LOSSES] = INSCO;
const TVAR = "--measure tvar --param 0.8";
/** The mean of InsCo's two worst scenarios. */
const TAIL = [16.5, 14, 52];

async function run(content, flags, { terminal = false } = {}) {
  writeFileSync(path, content);
  const written = { stdout: "", stderr: "" };
  const spies = Object.keys(written).map((name) =>
    jest.spyOn(process[name], "write").mockImplementation((text) => (written[name] += text)),
  );
  const { isTTY } = process.stderr;
  process.stderr.isTTY = terminal;
  try {
    await allocate([path, ...flags.split(" ")]);
  } finally {
    process.stderr.isTTY = isTTY;
    for (const spy of spies) spy.mockRestore();
  }
  return written;
}

async function allocations(content, flags) {
  const { results } = JSON.parse((await run(content, `${flags} --format json`)).stdout);
  return results.map(({ allocation }) => allocation);
}

describe("the output", () => {
  test("is a table of units, and standard error says which columns were what", async () => {
    const content = csv([["Date", ...NAMES, "Total"], ...LOSSES.map((row, i) => [`2020-01-1${i}`, ...row, sum(row)])]);
    expect(await run(content, TVAR)).toEqual({
      stdout: csv(["        tvar 0.8", "A      16.500000", "B      14.000000", "C      52.000000", "Total  82.500000"]),
      stderr: csv([
        "Rows: 10",
        "Units: A, B, C",
        "Total: the sum of the units, which Total matches",
        "Probabilities: equal",
        "Not used: Date",
      ]),
    });
  });

  test("has the worksheet's numbers to the last digit in csv and json", async () => {
    const [expected] = call("RISKALLOC", INSCO, null, "wang", 0.3);
    const flags = "--measure wang --param 0.3 --format";
    expect((await run(csv(INSCO), `${flags} csv`)).stdout).toBe(csv([NAMES, expected]));
    expect(JSON.parse((await run(csv(INSCO), `${flags} json`)).stdout)).toEqual({
      units: NAMES,
      results: [{ measure: "wang 0.3", allocation: expected, total: expect.closeTo(sum(expected), 12) }],
    });
  });

  test("in csv keeps names as text and negative numbers as numbers, and follows down and total", async () => {
    const { stdout } = await run('=1+1,"@a,b"\n-1,-2\n', "--measure mean --format csv --options down,total");
    expect(stdout).toBe(csv([`"'=1+1",-1`, `"'@a,b",-2`, "Total,-3"]));
  });

  test("in csv quotes a name with a semicolon, which some spreadsheets split at", async () => {
    expect((await run('"x;=5+5",B\n1,2\n', "--measure mean --format csv")).stdout).toBe('"x;=5+5",B\n1,2\n');
  });

  test("warns of a level that takes in the good tail, and of a decimal comma that reads as a list", async () => {
    expect((await run(csv(INSCO), "--measure tvar --param 0.5%")).stderr).toContain("give --param 0.995");
    expect((await run(csv(INSCO), "--measure wang --param 0,5")).stderr).toContain("type 0.5");
    expect((await run(csv(INSCO), "--measure tvar --param 0.5,0.9")).stderr).not.toContain("Warning");
  });

  test("passes no control character of a name to the terminal", async () => {
    const { stdout, stderr } = await run("A\x1b[2J,B\n1,2\n", "--measure mean");
    expect(stdout + stderr).not.toContain("\x1b");
  });

  test("shows progress on a terminal, and clears it", async () => {
    expect((await run(csv(INSCO), TVAR, { terminal: true })).stderr).toContain(
      "Reading: 100%\r\x1b[KAllocating\r\x1b[KRows",
    );
  });
});

describe("columns", () => {
  const withBook = csv([["A", "B", "Total"], ...LOSSES.map((row) => [row[0], row[1], sum(row)])]);

  test("a Total that is more than the units ranks the scenarios, unless the flags say otherwise", async () => {
    expectClose(await allocations(withBook, TVAR), [[16.5, 14]]);
    expect((await run(withBook, TVAR)).stderr).toContain("Total, which is not the sum");
    const alone = call(
      "RISKALLOC",
      LOSSES.map((row) => row.slice(0, 2)),
      null,
      "tvar",
      0.8,
    );
    expect(await allocations(withBook, `${TVAR} --total none`)).toEqual(alone);
    expect(await allocations(withBook, `${TVAR} --units a,b`)).toEqual(alone);
  });

  test("a rounded Total makes no false tie", async () => {
    const content = "A,B,Total\n100,0.001,100\n0,100,100\n";
    expectClose(await allocations(content, "--measure tvar --param 0.5"), [[100, 0.001]]);
  });

  test("go by heading, number or run", async () => {
    expectClose(await allocations(csv(INSCO), `${TVAR} --units C,1 --total 1-3`), [[52, 16.5]]);
  });

  test("probabilities weigh the rows", async () => {
    const content = "A,Probability\n10,0.9\n110,0.1\n";
    expectClose(await allocations(content, TVAR), [[60]]);
    expectClose(await allocations(content, `${TVAR} --probs none`), [[110]]);
  });

  test("text in a column that is not used does no harm", async () => {
    expectClose(await allocations("A,B\n1,#N/A\n3,2\n", "--measure mean --units A"), [[2]]);
  });
});

test("payoff negates the units and the total", async () => {
  const profits = csv([["A", "Total"], ...LOSSES.map((row) => [-row[0], -sum(row)])]);
  expectClose(await allocations(profits, `${TVAR} --options payoff`), [[16.5]]);
  const all = csv([NAMES, ...LOSSES.map((row) => row.map((loss) => -loss))]);
  expectClose(await allocations(all, `${TVAR} --options payoff`), [TAIL]);
});

test.each([
  ["tvar --param 80%,1-in-10", "tvar", column([0.8, 0.9])],
  ["tvar --param 1in1,000 --param 0.5", "tvar", column([0.999, 0.5])],
  ["window --param 0.5,0.9", "window", [[0.5, 0.9]]],
  [
    "tvarmix --param 0.5,1;0.9,3",
    "tvarmix",
    [
      [0.5, 1],
      [0.9, 3],
    ],
  ],
  ["tvar --param 0.8 --measure stdev", column(["tvar", "stdev"]), column([0.8, null])],
  ["mean --measure tvar --param 0.8,0.9", column(["mean", "tvar", "tvar"]), column([null, 0.8, 0.9])],
  ["tvar --param 0.8 --measure sd --measure ph --param 0.5", column(["tvar", "sd", "ph"]), column([0.8, null, 0.5])],
  ["wang --param 0.3 --measure dual --param 2", column(["wang", "dual"]), column([0.3, 2])],
])("--measure %s", async (flags, measure, param) => {
  expect(await allocations(csv(INSCO), `--measure ${flags}`)).toEqual(call("RISKALLOC", INSCO, null, measure, param));
});

test("a workbook's sheet, a separator and a decimal mark can be named", async () => {
  expectClose(await allocations(workbook({ Net: INSCO.slice(0, 4), Gross: INSCO }), `${TVAR} --sheet Gross`), [TAIL]);
  expectClose(await allocations("A~B\n1.234~2\n", "--measure mean --separator ~ --decimal comma"), [[1234, 2]]);
});

describe("an Oasis table", () => {
  const header = "Period,PeriodWeight,EventId,SummaryId,SampleId,Loss";
  const oasis = csv([header, "1,0.2,1,1,-1,999", "1,0.2,1,1,1,30", "1,0.2,2,1,1,10", "3,0.2,3,2,2,70"]);

  test("is added up by period and sample, quiet ones included", async () => {
    expectClose(await allocations(oasis, "--measure mean"), [[4, 7]]);
    expectClose(await allocations(oasis, "--measure mean --years 10 --samples 10"), [[0.4, 0.7]]);
  });

  test.each([
    [oasis, "--years 2", "line 5, column 1 (Period): 3 is past the last of the 2 years. Correct --years"],
    [oasis, "--samples 1", "line 5, column 5 (SampleId): 2 is past the last of the 1 samples"],
    [oasis, "--years 2.5", '--years: "2.5" is not a whole number'],
    [oasis.replaceAll("0.2", "0"), "--format csv", "simulated with --years"],
  ])("is refused where it must be: %#", async (content, flags, message) => {
    await expect(run(content, `--measure mean ${flags}`)).rejects.toThrow(message);
  });
});

describe("treaties", () => {
  const [terms, other] = ["terms.csv", "other.csv"].map((name) => join(folder, name));
  const events = "Year,EventID,Day,LOB,Loss\n1,7,200,Motor,60\n1,7,200,Fire,90\n1,8,10,Fire,250\n3,9,5,Motor,50\n";
  const layer =
    "Treaties for 2025\n\nPer;Attach;Limit;Reinstatements;ReinstatementRate;Premium\nevent;100;100;0;0;20,5\n";
  const flags = `--measure mean --treaties ${terms}`;
  beforeEach(() => writeFileSync(terms, layer));

  test("apply to each event in the order of its days", async () => {
    // Event 8 comes first and uses up the one limit, so that event 7 recovers nothing.
    expectClose(await allocations(events, `${flags} --years 4`), [[110 / 4, 240 / 4]]);
    expectClose(await allocations(events, `${flags} --years 4 --show recoveries`), [[0, 100 / 4]]);
  });

  test("see an event's rows as one occurrence", async () => {
    const alone = events.replace("1,8,10,Fire,250\n", "");
    expectClose(await allocations(alone, `${flags} --years 4 --show recoveries`), [[20 / 4, 30 / 4]]);
  });

  test("apply over more years than a sheet has rows", async () => {
    const [recovered] = await allocations(events, `${flags} --years 4000000 --show recoveries`);
    expectClose(
      recovered.map((mean) => mean * 4e6),
      [0, 100],
    );
  });

  test("apply by year to a scenario table", async () => {
    writeFileSync(terms, "Attach,Limit,Share\n0,unlimited,25%\n");
    expectClose(await allocations(csv(INSCO), `${TVAR} --treaties ${terms}`), [TAIL.map((loss) => 0.75 * loss)]);
  });

  test("go with attritional years, which give the number of years and their own units first", async () => {
    writeFileSync(other, "Year,Fire,Marine\n1,1,10\n2,2,20\n3,3,30\n4,4,40\n");
    expectClose(await allocations(events, `${flags} --attritional ${other}`), [[250 / 4, 25, 110 / 4]]);
    expectClose(await allocations(events, `--measure tvar --param 0.75 --attritional ${other}`), [[341, 10, 60]]);
  });

  test("attritional years are repeated for each sample", async () => {
    writeFileSync(other, "A\n1\n100\n");
    const sampled = "Period,EventId,SampleId,Loss\n1,1,2,50\n2,2,1,7\n";
    const sum = `--measure tvar --param 0.75 --years 2 --attritional ${other}`;
    expectClose(await allocations(sampled, sum), [[100, 7]]);
  });

  test.each([
    [layer.replace("event;100", "event;lots"), "", 'terms.csv, line 4, column 2 (Attach): "lots"'],
    [layer, "Year,A\n2,1\n1,5\n3,2\n4,4\n", 'other.csv: Its rows are not in order of "Year"'],
    [layer, "A\n2\n1\n7\n", "--attritional has 3 rows, but the events are of 4 years"],
    [layer, "A\n2\nn/a\n7\n1\n", "other.csv: line 3, column 1 (A)"],
  ])("a fault names its own file: %#", async (treaties, years, message) => {
    writeFileSync(terms, treaties);
    writeFileSync(other, years);
    await expect(run(events, `${flags} --years 4${years && ` --attritional ${other}`}`)).rejects.toThrow(message);
  });
});

describe("bad input gets one clear line", () => {
  const plain = "A,B\n1,2\n3,4\n";

  test.each([
    ["Title\n\nSim,A,B\n1,1,2\n\n2,3,n/a\n", TVAR, 'losses.csv: line 6, column 3 (B): "n/a" is not a number'],
    ["A,B\noops,2\n3,4\n", `${TVAR} --units A`, 'line 2, column 1 (A): "oops"'],
    ["Title\nA,B\n1,2\n,\n3,4\n", TVAR, "line 4: this row is blank. Add --options skipblanks"],
    ["Title\nA,Prob\n1,1.5\n3,-0.5\n", TVAR, "line 4, column 2 (Prob): -0.5 is negative"],
    ["A,Total\n1,\n3,4\n", TVAR, "line 2, column 2 (Total): the cell is blank"],
    ["A,Total\n1,2\n3,\n", TVAR, "line 3, column 2 (Total): this is blank"],
    ["Title\nA,B\n12,5\n7,9\n31,22\n50,36\n", TVAR, "line 6 looks like the sum of the other rows"],
    [workbook({ S: [["A"], [1], ["<c><f>A2</f></c>"]] }), TVAR, "cell A3 (A): the formula was saved without its value"],
    ["A;B\n1,234;5\n", TVAR, "--decimal point or --decimal comma"],
    ["A,Total,Sum\n1,2,3\n", TVAR, "Choose with --total"],
    ["Year,Date\n1,2\n", TVAR, "Name the units with --units"],
    ["A,A\n1,2\n", `${TVAR} --units A`, "columns 1 and 2"],
    ["Motor,B\n1,2\n", `${TVAR} --units Moter`, "Did you mean Motor?"],
    [plain, `${TVAR} --units 2-3`, 'no column "2-3"'],
    [plain, `${TVAR} --units A,1`, "listed twice"],
    [plain, `${TVAR} --units A B`, '"B" follows no flag'],
    [plain, `${TVAR} --years 5`, "Oasis"],
    [plain, `${TVAR} --format csv --format json`, "given twice"],
    [plain, `${TVAR} --format xml`, "table, csv, json"],
    [plain, `${TVAR} --options payof`, "--options:"],
    [plain, "--measure --param 0.9", "--measure needs a value"],
    [plain, "--param 0.9", "--measure is needed"],
    [plain, "--measure tvra --param 0.9", "Did you mean tvar?"],
    [plain, "--measure tvar --param 0,99", "The comma in 0,99 separates two values. For a decimal, type 0.99."],
    [plain, "--measure tvar --param 99,5%", "type 99.5%"],
    [plain, `${TVAR} --show gross`, "--show needs --treaties"],
    [plain, `${TVAR} --attritional other.csv`, "goes beside a list of events"],
    [plain, "--measure tvar", "--param: tvar needs"],
    [plain, "--measure wang --param -1", "--param:"],
  ])("%#", async (content, flags, message) => {
    const error = await run(content, flags).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(message);
    expect(error.message).not.toContain("\n");
  });

  test("for a misspelt flag", () => expect(run(plain, `${TVAR} --fromat csv`)).rejects.toThrow("--format?"));

  test("for a missing file and a folder", async () => {
    await expect(allocate([join(folder, "none.csv"), ...TVAR.split(" ")])).rejects.toThrow("no such file");
    await expect(allocate([folder, ...TVAR.split(" ")])).rejects.toThrow("a folder");
  });
});

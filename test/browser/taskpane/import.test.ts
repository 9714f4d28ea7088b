import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { column, sum } from "./books";
import { describeInExcel } from "./harness";

const LIST = [
  ["Year", "EventID", "Day", "LOB", "Loss"],
  [1, 7, 200, "Motor", 60],
  [1, 7, 200, "Fire", 90],
  [1, 8, 10, "Fire", 120],
  [3, 9, 5, "Motor", 50],
];

describeInExcel("files and lists in the Data wizard", (app) => {
  async function openFile(name, text) {
    await app.changeTable();
    await app.pane.locator("input[type=file]").setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
  }

  async function useRange(sheet, cells) {
    await app.addSheet(sheet, cells);
    await app.select(`${sheet}!A1`);
    await app.changeTable();
    await app.button("Use the selection").click();
  }

  test("copies a file to a new sheet, once the user has settled its decimal mark", async () => {
    await openFile("Model.csv", "Trial;=1+1;<b>\n1;1,250;2,000\n2;3,500;4,125\n");
    await app.button("A comma, as in 1.234,5").click();
    expect((await app.table("Columns of the file"))[2]).toEqual(["=1+1", "Unit", "2.375"]);
    expect(await app.violations()).toEqual([]);
    await app.button("Copy to a sheet").click();
    await app.text("2 scenarios of 2 units").waitFor();
    expect(await app.values("Model!A1:C3")).toEqual([
      ["Trial", "=1+1", "<b>"],
      [1, 1.25, 2],
      [2, 3.5, 4.125],
    ]);
  });

  test("turns an Oasis file into a year loss table, quiet years included", async () => {
    const events = ["1,7,1,-1,999", "1,7,1,1,10", "1,8,1,1,5", "1,8,2,2,3", "3,9,2,1,40"];
    await openFile(
      "gul_splt.csv",
      ["PeriodWeight,Period,EventId,SummaryId,SampleId,Loss", ...events.map((event) => `0.25,${event}`)].join("\n"),
    );
    expect(await app.field("Years simulated").inputValue()).toBe("4");
    expect(await app.violations()).toEqual([]);
    await app.button("Build the table").click();
    await app.text("8 scenarios of 2 units, ready").waitFor();
    const summary = await app.read(await app.insert("Insert a summary"));
    expect(summary.values.flat()).toContain("samples=2");
    const values = await app.values("'Year losses'!A1:B9");
    expect(column(values, 0)).toEqual(["Unit 1", 15, 0, 0, 0, 0, 0, 0, 0]);
    expect(column(values, 1)).toEqual(["Unit 2", 0, 3, 0, 0, 40, 0, 0, 0]);
  });

  test("asks which perspective is wanted, and leaves the others out", async () => {
    await openFile("Book.csv.gz", gzipSync("Gross,Ceded,Net\n30.5,10,20.5\n41,11.5,29.5\n12,0,12\nMean,7.2,20.7\n"));
    await app.text("must not be added up").waitFor();
    expect(await app.pane.innerText()).not.toMatch(/--|with units/);
    await app.button("Net").click();
    await app.button("Copy to a sheet").click();
    await app.text("3 scenarios of 1 unit").waitFor();
  });

  test("reads Parquet", async () => {
    await openFile("events.parquet", readFileSync(join(__dirname, "../../built/events.parquet")));
    await app.text("2 units: Motor, Fire").waitFor();
    await app.button("Back").click();
  });

  test("keeps each year's largest event whole, though it spans several rows of a range", async () => {
    await useRange("List", LIST);
    expect(await app.button("Build the table").isDisabled()).toBe(true);
    await app.field("Years simulated").fill("3");
    await app.field("Its largest event (occurrence)").check();
    await app.button("Build the table").click();
    await app.text("3 scenarios of 2 units").waitFor();
    expect((await app.values("'Largest events'!A1:B4")).join(";")).toBe("Motor,Fire;60,90;0,0;50,0");
  });

  test("uses a range in place, down to its statistics", async () => {
    await useRange("Other", [
      ["Year", "Fire", "Marine"],
      [1, 1, 10],
      [2, 2, 25],
      [3, 4, 30],
      ["Average", 2.3, 21.7],
    ]);
    await app.button("Use these rows").click();
    await app.text("3 scenarios of 2 units").waitFor();
    await app.text("Other!A1:C4").first().waitFor();
  });

  test("adds the table in use to the events, as attritional losses", async () => {
    await openFile("ylt.csv", LIST.join("\n"));
    await app.field("Years simulated").fill("4");
    await app.field("Add Other!A1:C4 as the same years' attritional losses").check();
    await app.text("It has 3 rows").waitFor();
    await app.field("Years simulated").fill("3");
    await app.button("Build the table").click();
    await app.text("3 scenarios of 3 units").waitFor();
    expect((await app.values("'Year losses (2)'!A1:C4")).join(";")).toBe("Fire,Marine,Motor;211,10,60;2,25,0;4,30,50");
  });

  test("simulates an event loss table", async () => {
    await openFile("elt.csv", "EventId,Loss,Rate\n1,100,0.5\n");
    await app.field("Years to simulate").fill("400");
    await app.button("Build the table").click();
    await app.text("400 scenarios of 1 unit").waitFor();
    // 200 occurrences are expected, with a deviation of 14.
    const occurrences = sum(column(await app.values("'Year losses (3)'!A2:A401"), 0)) / 100;
    expect(Math.abs(occurrences - 200)).toBeLessThan(50);
  });

  test("writes the events in the order of their days, for treaties", async () => {
    await openFile("ylt.csv", LIST.join("\n"));
    await app.field("Years simulated").fill("3");
    await app.button("Keep each event, for treaties").click();
    await app.text("Make a year loss table").waitFor({ state: "hidden" });
    expect((await app.values("Events!A1:C4")).join(";")).toBe("Year,Motor,Fire;1,0,120;1,60,90;3,50,0");
  });
});

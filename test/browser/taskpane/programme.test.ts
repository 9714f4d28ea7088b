import { column, figure } from "./books";
import { describeInExcel, near } from "./harness";

const INSERT = "Insert as live formulas";
// The book that docs/programmes.md works by hand.
const ANNUAL = [
  ["Motor", "Home"],
  [20, 6],
  [24, 8],
  [30, 10],
  [22, 4],
];
const EVENTS = [
  ["Year", "Home", "Marine"],
  [2, 12, 5],
  [3, 40, 10],
  [3, 24, 6],
  [3, 16, 18],
];
const PASTED = [
  ["Name", "Covers", "Per", "Attachment", "Limit", "Placed", "Reinstatements", "Reinstatement rate", "Premium"],
  ["Quota share", "Home", "year", 0, "unlimited", "25%", "", "", 36],
  ["Upper", "Home+Marine", "event", 35, 25, "80%", 1, "100%", 3],
];
const NET_OF_YEAR_3 = [30, 42.57, 23.73];

describeInExcel("the Programme wizard", (app) => {
  const card = (place) => app.pane.getByRole("group", { name: `Treaty ${place}` });
  const box = (place, label) => card(place).getByLabel(label, { exact: true });
  const read = (name) => app.read(name, 160, 18);
  let sheet;

  test("takes events beside attritional years, and reads a slip back in words", async () => {
    await app.useTable("Attritional", ANNUAL);
    await app.addSheet("Events", EVENTS);
    await app.goTo("Programme");
    await box(1, "Terms").fill("20 xs 10 per event, 1 reinstatement at 100%, premium 12");
    await app.text("A treaty per event needs an event table").waitFor();
    await app.select("Events!A1");
    await app.button("Choose a table: Events").click();
    await app.button("Use the selection").click();
    await app.text("Type the number of years").waitFor();
    await app.unfold("Add attritional losses");
    await app.button("Use Attritional!A1:B5").click();
    await app.text("Only the events have Marine").waitFor();
    await app.text("Pays the part of each event's loss between 10 and 30. The limit is reinstated once").waitFor();
    await box(1, "Name").fill("Lower");
    await card(1).getByRole("combobox", { name: "Covers" }).click();
    for (const name of ["Home", "Marine"]) await app.pane.getByRole("menuitemcheckbox", { name }).click();
    await app.page.keyboard.press("Escape");
    await app.field("Confidence level").fill("75%");
  });

  test("takes a pasted table, asks for the inuring order, and warns of what looks wrong in the tower", async () => {
    await app.button("Paste a table").click();
    await app.field("A table of treaties").fill(PASTED.map((row) => row.join("\t")).join("\n"));
    await app.button("Add these treaties").click();
    expect(await box(3, "Terms").inputValue()).toBe("80% of 25 xs 35 per event, 1 reinstatement at 100%, premium 3");
    expect(await app.button(INSERT).isDisabled()).toBe(true);
    await app.button("Use the usual order").click();
    await app.text("There is a gap between Lower and Upper: nothing covers 30 to 35.").waitFor();
    await box(3, "Terms").fill("60 xs 0 per event, no reinstatements");
    await app
      .text("Lower and Upper together recover more than was lost in year 2. Let one pay at a later step")
      .waitFor();
    await box(3, "Terms").fill("80% of 30 xs 30 per event, 1 reinstatement at 100%, premium 3");
    await box(3, "Pays at step").selectOption("3");
    await app.text("Lower and Upper are layers of one tower, but pay at different steps").waitFor();
    await box(3, "Pays at step").selectOption("2");
  });

  test("shows each unit, each treaty and the curves, accessibly", async () => {
    const [, ...units] = await app.table("By unit");
    expect(units.map((row) => row.slice(1).map(figure)).at(-1)).toEqual([154, 96.3, 6.7, 41]);
    for (const title of ["Each treaty's statistics", "by return period", "recoveries and premiums"])
      await app.unfold(title);
    expect((await app.table("By treaty"))[1]).toEqual(["Expected recovery", "11.00", "7.50", "2.00", "20.50"]);
    // Year 3's occurrences leave 12, 10 and 24.
    expect((await app.table("By return period")).at(-1).slice(1).map(figure)).toEqual([154, 96.3, 50, 24]);
    expect(column(await app.table("Programmes compared"), 0).slice(1, 4)).toEqual(["Gross", "All", "Without Lower"]);
    expect(await app.violations()).toEqual([]);
  });

  test("writes a live sheet, whose Status names a bad term, and which reopens with an added treaty", async () => {
    sheet = await read(await app.insert(INSERT));
    expect([sheet.status, sheet.errors]).toEqual(["OK", []]);
    expect(sheet.table("By unit").Net).toEqual(near([...NET_OF_YEAR_3, 96.3]));
    const upper = sheet.rowOf("Treaties:") + 5;
    await app.setCells(`Programme!H${upper}`, [[50]]);
    expect((await read("Programme")).status).toMatch(new RegExp(`^Treaties, row ${upper}, Share: `));
    await app.reopenFrom("Programme");
    await app.text("a share lies from 0 to 1, not 50").waitFor();
    await app.setCells(`Programme!H${upper}`, [[0.8]]);
    await app.setCells(`Programme!A${upper + 1}`, [["Stop", "All", "year", "amount", 80, 10, "", 1, 1, 3]]);
    sheet = await read("Programme");
    expect([sheet.status, sheet.table("By treaty")[""].at(-2)]).toEqual(["OK", "Stop"]);
    await app.reopenFrom("Programme");
    expect(await box(4, "Terms").inputValue()).toBe("10 xs 80 per year, premium 1");
  });

  test("compares programmes, and its sheet shows whichever is named", async () => {
    await app.field("Compare programmes").check();
    await box(2, "Programmes").fill("Expiring");
    await box(4, "Programmes").fill("New deal + expiring");
    await box(3, "Programmes").fill("Expiring + Layers");
    await app.field("Programme shown").selectOption("Layers");
    const compared = await app.table("Programmes compared");
    expect(column(compared, 0).slice(1)).toEqual(["Gross", "Expiring", "Layers", "New deal"]);
    sheet = await read(await app.insert(INSERT));
    expect(sheet.table("By treaty")[""]).toEqual(["Lower", "Upper", "Total"]);
    await app.type(sheet.addressOf("Programme shown"), "new deal");
    expect((await read(sheet.name)).table("By treaty")[""]).toEqual(["Lower", "Stop", "Total"]);
    await app.type(sheet.addressOf("Programme shown"), "New");
    expect((await read(sheet.name)).status).toMatch(/^Programme shown: no treaty is in that programme/);
  });

  test("carries the net table into Allocate, where it follows the events", async () => {
    await app.field("Programme shown").selectOption("Expiring");
    await app.button("Remove Stop").click();
    await app.idle();
    await app.button("Allocate the net table").click();
    const shown = async () => column((await app.table("Allocation")).slice(1, 4), 1).map(figure);
    expect(await shown()).toEqual(NET_OF_YEAR_3);
    await app.type("Attritional!A4", "130");
    await app.text("130.0").first().waitFor();
  });

  test("does not apply the treaties to the net table that came from them", async () => {
    await app.useTable("Years", ANNUAL);
    await app.goTo("Programme");
    await app.text("Leave the events out").click();
    for (const name of ["Lower", "Upper"]) await app.button(`Remove ${name}`).click();
    const before = await app.table("By unit");
    await app.button("Check the net table").click();
    await app.text("Net losses (2)!").first().waitFor();
    await app.goTo("Programme");
    expect(await app.table("By unit")).toEqual(before);
  });

  test("writes its sheet for the example, whose tables are too large to fit in a handle's text", async () => {
    await app.goTo("Programme");
    await box(1, "Terms").fill("");
    await app.goTo("Examples");
    await app.pane.getByRole("button", { name: /A reinsurance programme/ }).click();
    const shown = column((await app.table("By unit")).slice(1), 2).map(figure);
    sheet = await read(await app.insert(INSERT));
    expect(sheet.table("By unit").Net).toEqual(shown.map((net) => expect.closeTo(net, 0)));
  });
});

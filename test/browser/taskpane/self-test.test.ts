import { readFileSync } from "node:fs";
import { DIST } from "../../support/browser";
import { describeInExcel, near } from "./harness";
import { checkAccessible } from "./more/shared";

describeInExcel("The self-test", (app) => {
  test("runs its formulas in the host, and they pass", async () => {
    await app.goTo("Self-test");
    await app.button("Run the self-test").click();
    await app.text(/All \d+ tests passed/).waitFor();
    const sheet = await app.read("Self-test", 100, 4);
    const { Test, Expected, Got } = sheet.table("Results");
    const { functions } = JSON.parse(readFileSync(`${DIST}/functions.json`, "utf8"));
    const tried = Test.flatMap((label) => /^([A-Z]+) gives/.exec(label)?.[1] ?? []);
    expect([...tried, "SCENARIOTABLE"].sort()).toEqual(functions.map(({ id }) => id).sort());
    expect(sheet.status).toBe("OK");
    expect(Got).toEqual(near(Expected));
    await checkAccessible(app);
  });

  test.each(["n/a", ""])("its Status tells of “%s” in place of a loss", async (keys) => {
    const sheet = await app.read("Self-test", 1000, 1);
    await app.type(`Self-test!B${sheet.rowOf("Four scenarios") + 6}`, keys);
    expect((await app.read("Self-test", 5, 2)).status).toMatch(/^A test has failed.*has been edited/);
    await app.undo();
  });

  test("reports a wrong answer", async () => {
    const sheet = await app.read("Self-test", 1000, 1);
    await app.setCells(`Self-test!A${sheet.rowOf("A treaty") + 3}`, [[7]]);
    await app.settled();
    await app.reopenFrom("Self-test");
    await app.text(/^1 of \d+ tests failed/).waitFor();
    await app.text("Expected 2.5, but got 2.").waitFor();
    expect((await app.read("Self-test", 5, 2)).status).toMatch(/^A test has failed/);
  });
});

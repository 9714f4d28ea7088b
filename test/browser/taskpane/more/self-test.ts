import { checkAccessible } from "./shared";

export function selfTestSuite(app) {
  test("runs its formulas in the host, and they pass", async () => {
    await app.goTo("Self-test");
    await app.button("Run the self-test").click();
    await app.text(/All \d+ tests passed/).waitFor();
    const sheet = await app.read("Self-test", 30, 4);
    const { Expected, Got } = sheet.table("Results");
    expect(Got.length).toBeGreaterThan(10);
    expect(Got).toEqual(Expected.map((value) => (typeof value === "number" ? expect.closeTo(value, 9) : value)));
    await checkAccessible(app);
  });

  test("reports a wrong answer", async () => {
    const sheet = await app.read("Self-test", 40, 4);
    await app.setCells(`Self-test!A${sheet.rowOf("Attach") + 2}`, [[7]]);
    await app.settled();
    await app.reopenFrom("Self-test");
    await app.text(/^1 of \d+ tests failed/).waitFor();
    await app.text("Expected 2.5, but got 2.").waitFor();
  });
}

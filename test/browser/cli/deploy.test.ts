import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { openPlayground } from "../../support/playground";
import { DIST, launchBrowser, serveDist } from "../../support/browser";

const scratch = mkdtempSync(path.join(tmpdir(), "comeasure-"));
const read = (file) => readFileSync(path.join(scratch, file), "utf8");

afterAll(() => rmSync(scratch, { recursive: true }));

test("with a namespace and in a subfolder, the manifest, the pane and the playground agree", async () => {
  const flags = ["--url", "https://example.com/risk", "--out", `${scratch}/host/risk`, "--namespace", "acme"];
  execFileSync(process.execPath, [`${DIST}/cli.js`, "deploy", ...flags]);
  const manifest = read("host/risk/manifest.xml");
  const [, id] = /<\/Metadata>\s*<Namespace resid="(.+?)"\/>\s*<\/ExtensionPoint>/.exec(manifest);
  expect(manifest).toMatch(new RegExp(`<bt:String id="${id}" DefaultValue="ACME"/>\\s*</bt:ShortStrings>`));
  expect(read("host/risk/taskpane.html")).toContain('name="comeasure-namespace" content="ACME"');

  const [browser, server] = await Promise.all([launchBrowser(), serveDist(`${scratch}/host`)]);
  try {
    const book = await openPlayground(browser, `${server.origin}/risk`, { book: null });
    expect((await book.formulas("'Sample allocation'!D9"))[0][0]).toMatch(/^=ACME\.COTVAR\(/);
    await book.addSheet("Check", [["=ACME.COTVAR({1,2;3,4},,0.5)"]]);
    expect(await book.values("Check!A1:B1")).toEqual([[3, 4]]);
    await book.pane.getByRole("button").first().waitFor();
    expect(book.requests.filter((url) => /risk\/\w+\.(?:js|json|css)$/.test(url))).toEqual([]);
    expect(book.requests.filter((url) => !url.startsWith(`${server.origin}/risk/`))).toEqual([]);
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
});

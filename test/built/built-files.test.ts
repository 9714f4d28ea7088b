import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { contents, helpPage } from "../../tools/build/help.mjs";
import { findBrowser } from "../../tools/find-browser.mjs";
import { DIST } from "../support/browser";

const built = (file) => readFileSync(path.join(DIST, file), "utf8");

describe("help pages", () => {
  test("headings get the ids that GitHub gives them", () => {
    const page = helpPage("docs/a.md", "# A & B\n## `COTVAR`\n## #NAME? isn't gone\n## Notes\n## Notes");
    expect([...page.matchAll(/ id="(.*?)"/g)].map(([, id]) => id)).toEqual([
      "a--b",
      "cotvar",
      "name-isnt-gone",
      "notes",
      "notes-1",
    ]);
  });

  test("links follow their pages, and what is not shipped or is outside is not fetched", () => {
    const links =
      "[a](docs/b.md#c) ![d](docs/images/e.png) [f](src/g.ts) ![h](https://example.com/i.png) [j](https://example.com)";
    expect(helpPage("README.md", links)).toContain(
      '<a href="b.html#c">a</a> <img src="images/e.png" alt="d"> f h <a href="https://example.com">j</a>',
    );
  });

  test("the contents follow the README, and then list any page that it leaves out", () => {
    const readme =
      "# C\n[a](docs/a.md)\n## Manual\n\n| Page | Covers |\n|---|---|\n| [Z](docs/z.md) | Zed |\n| [A](docs/a.md) | Ay |\n\nThe end.";
    const pages = [["README.md", readme], ...["a", "m", "z"].map((name) => [`docs/${name}.md`, `# ${name}`])];
    const page = helpPage("docs/index.md", contents(pages, []));
    expect([...page.matchAll(/href="(\w)\.html"/g)].map(([, name]) => name)).toEqual(["z", "a", "m"]);
    expect(page).toContain("<td>Zed</td>");
  });

  test("every link and image in the built help leads somewhere", () => {
    const pages = readdirSync(`${DIST}/help`).filter((file) => file.endsWith(".html"));
    const broken = pages.flatMap((page) =>
      [...built(`help/${page}`).matchAll(/<(?:a|img|link) [^>]*?(?:href|src)="(?!\w+:)([^"#]*)#?([^"]*)"/g)]
        .filter(([, file, id]) => {
          const target = `help/${file || page}`;
          return !existsSync(path.join(DIST, target)) || (id && !built(target).includes(` id="${id}"`));
        })
        .map(([, file, id]) => `${page}: ${file}#${id}`),
    );
    expect(pages).toContain("install.html");
    expect(broken).toEqual([]);
  });
});

test("each bundle's notice names what is in it, with the licence's text, and no build tool", () => {
  expect(built("notices/taskpane.txt")).toMatch(/^react-dom \d[^]*Permission is hereby granted/m);
  expect(built("notices/univer.txt")).toMatch(/^@univerjs\/core \d[^]*Apache License/m);
  expect(built("notices/functions.txt")).not.toMatch(/^(react|jest|typescript) /m);
  expect(built("notices/comeasure.txt")).toContain("The Comeasure authors");
});

test.each([
  ["linux", { PATH: "/a:/b" }, "/b/chromium"],
  ["linux", { PATH: "/a", CHROME_BIN: "/opt/mine" }, "/opt/mine"],
  ["darwin", {}, "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"],
  ["win32", { "PROGRAMFILES(X86)": "C:\\P" }, "C:\\P\\Microsoft\\Edge\\Application\\msedge.exe"],
  ["win32", {}, "downloaded"],
])("the tests find a browser on %s with %j", (platform, env, place) => {
  const exists = (file) => file === place || file === "downloaded";
  expect(findBrowser("downloaded", { platform, env, exists })).toBe(place);
});

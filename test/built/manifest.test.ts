import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { SaxesParser } from "saxes";
import { DIST } from "../support/browser";

const ROOT = path.resolve(__dirname, "../..");
const ORIGIN = "https://localhost:3000/";

/** Every element in document order, with its attributes, text and children. */
function elementsOf(xml) {
  const elements = [];
  const open = [{ children: [] }];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    elements.push({ ...attributes, tag: name, text: "", children: [] });
    open.at(-1).children.push(elements.at(-1));
    open.push(elements.at(-1));
  });
  parser.on("text", (text) => (open.at(-1).text += text.trim()));
  parser.on("closetag", () => open.pop());
  parser.write(xml).close();
  return elements;
}

const elements = elementsOf(readFileSync(path.join(ROOT, "manifest.xml"), "utf8"));
const all = (tag) => elements.filter((element) => element.tag === tag);
const one = (tag) => all(tag)[0];
const resources = elements.filter(({ tag, id }) => tag.startsWith("bt:") && id);
const valueOf = (resid) => resources.find(({ id }) => id === resid).DefaultValue;
const fileOf = (url) => path.join(DIST, url.slice(ORIGIN.length));

test("it has an id, a version that Office accepts, and our floor of API sets", () => {
  expect(one("Id").text).toMatch(/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/);
  expect(one("Version").text).toMatch(/^[1-9]\d{0,4}(\.\d{1,5}){3}$/);
  expect(Object.fromEntries(all("Set").map(({ Name, MinVersion }) => [Name, MinVersion]))).toEqual({
    SharedRuntime: "1.1",
    CustomFunctionsRuntime: "1.3",
    ExcelApi: "1.12",
  });
  expect(one("Permissions").text).toBe("ReadWriteDocument");
});

test("one long-lived runtime serves the functions, the commands and the pane", () => {
  const host = all("Host").find((element) => element["xsi:type"] === "Workbook");
  expect(host.children[0]).toMatchObject({ tag: "Runtimes", children: [{ tag: "Runtime", lifetime: "long" }] });
  const users = [one("Page").children[0], one("FunctionFile"), ...all("Action").map(({ children }) => children[0])];
  expect(users.map(({ resid }) => resid)).toEqual(Array(3).fill(one("Runtime").resid));
  expect(all("TaskpaneId")).toEqual([]);
});

test("the functions have bare names, a script that the page loads after office.js, and metadata", () => {
  const point = all("ExtensionPoint").find((element) => element["xsi:type"] === "CustomFunctions");
  expect(point.children.map(({ tag }) => tag)).toEqual(["Script", "Page", "Metadata"]);
  const [script, page, metadata] = point.children.map(({ children }) => valueOf(children[0].resid));
  expect([script, metadata]).toEqual([`${ORIGIN}functions.js`, `${ORIGIN}functions.json`]);
  const scripts = [...readFileSync(fileOf(page), "utf8").matchAll(/<script[^>]* src="([^"]+)"/g)].map(([, src]) => src);
  expect(scripts.slice(0, 2)).toEqual(["https://appsforoffice.microsoft.com/lib/1/hosted/office.js", "functions.js"]);
});

test("each resource is defined once and used, and is within Office's lengths", () => {
  const used = new Set(elements.map(({ resid }) => resid).filter(Boolean));
  expect(resources.map(({ id }) => id).sort()).toEqual([...used].sort());
  for (const { id } of resources) expect(id.length).toBeLessThanOrEqual(32);
  for (const [tag, most] of [
    ["bt:ShortStrings", 125],
    ["bt:LongStrings", 250],
  ]) {
    for (const { DefaultValue } of one(tag).children) expect(DefaultValue.length).toBeLessThanOrEqual(most);
  }
});

test("every address is a file that the build makes", () => {
  const urls = elements.map(({ DefaultValue }) => DefaultValue).filter((value) => value?.includes("://"));
  expect(urls.length).toBeGreaterThan(8);
  expect(urls.filter((url) => !url.startsWith(ORIGIN) || !existsSync(fileOf(url)))).toEqual([]);
});

test("each icon is a PNG of the size that it is used at", () => {
  const icons = [
    ...all("bt:Image")
      .filter(({ size }) => size)
      .map(({ resid, size }) => [valueOf(resid), Number(size)]),
    [one("IconUrl").DefaultValue, 32],
    [one("HighResolutionIconUrl").DefaultValue, 64],
  ];
  for (const [url, size] of icons) {
    const png = readFileSync(fileOf(url));
    expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(["PNG", size, size]);
  }
  for (const { children } of all("Icon")) expect(children.map(({ size }) => size)).toEqual(["16", "32", "80"]);
});

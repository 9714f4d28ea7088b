import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { SaxesParser } from "saxes";

const DIST = path.resolve(__dirname, "../../dist");
const SITE = "https://example.com/tools/risk";
const scratch = mkdtempSync(path.join(tmpdir(), "comeasure-"));

afterAll(() => rmSync(scratch, { recursive: true }));

const comeasure = (...args) =>
  spawnSync(process.execPath, [`${DIST}/cli.js`, ...args], { cwd: scratch, encoding: "utf8" });
const read = (file) => readFileSync(path.join(scratch, file), "utf8");
const write = (file, text) => writeFileSync(path.join(scratch, file), text);

function deploy(out, url = SITE, ...flags) {
  expect(comeasure("deploy", "--url", url, "--out", out, ...flags)).toMatchObject({ status: 0, stderr: "" });
}

function refusal(...args) {
  const { status, stdout, stderr } = comeasure(...args);
  expect([status, stdout, stderr]).toEqual([1, "", expect.stringMatching(/^comeasure: .+\n$/)]);
  return stderr;
}

test("the site has the add-in, its help and its notices, and no trace of localhost or of the code for Node", () => {
  deploy("plain");
  const files = readdirSync(`${scratch}/plain`, { recursive: true }).filter((file) => /\.\w+$/.test(file));
  const wanted = [
    "manifest.xml",
    "functions.js",
    "taskpane.html",
    "index.html",
    "help/index.html",
    "notices/univer.txt",
  ];
  expect(files).toEqual(expect.arrayContaining(wanted.map(path.normalize)));
  const loaded = [...(read("plain/taskpane.html") + read("plain/index.html")).matchAll(/"([\w.]+\.(?:js|css))"/g)];
  expect(loaded.map(([, file]) => /\.[\da-f]{8}\./.test(file) && files.includes(file))).toEqual(Array(5).fill(true));
  expect(files.filter((file) => /^(cli|library)\./.test(file))).toEqual([]);
  const local = files.filter((file) => !file.startsWith("help") && read(`plain/${file}`).includes("localhost:3000"));
  expect(local).toEqual([]);
  expect(JSON.parse(read("plain/functions.json")).functions[0].helpUrl).toContain(`${SITE}/help/`);
  expect(read("plain/manifest.xml")).not.toContain("Namespace");
});

test("an address stays an address in the manifest", () => {
  deploy("odd", "https://example.com/R&D's $& <b>/");
  const values = [];
  const parser = new SaxesParser();
  parser.on("attribute", ({ value }) => values.push(value));
  parser.write(read("odd/manifest.xml")).close();
  expect(values).toContain("https://example.com/R&D's%20$&%20%3Cb%3E/taskpane.html");
});

test("deploying again removes only our stale files, and raises the version only for a change", () => {
  const version = () => /<Version>(.+?)</.exec(read("again/manifest.xml"))[1];
  deploy("again");
  const first = version();
  const { files } = JSON.parse(read("again/.comeasure-deploy.json"));
  write("again/.comeasure-deploy.json", JSON.stringify({ files: [...files, "old.js"] }));
  write("again/old.js", "ours");
  write("again/CNAME", "theirs");
  deploy("again");
  expect([version(), existsSync(`${scratch}/again/old.js`), read("again/CNAME")]).toEqual([first, false, "theirs"]);
  deploy("again", "https://example.org");
  const second = version();
  expect(second.localeCompare(first, "en", { numeric: true })).toBe(1);
  deploy("again", "https://example.org");
  expect(version()).toBe(second);
});

test("a prefix is kept until the folder is told otherwise", () => {
  const state = (...flags) => {
    const { stdout } = comeasure("deploy", "--url", SITE, "--out", "named", ...flags);
    const prefixes = ["manifest.xml", "taskpane.html", "index.html"].map(
      (file) => /(?:Namespace" DefaultValue|namespace" content)="(\w+)"/.exec(read(`named/${file}`))?.[1],
    );
    return [
      ...new Set(prefixes),
      stdout.includes("#NAME?"),
      Number(/(\d+)<\/Version>/.exec(read("named/manifest.xml"))[1]),
    ];
  };
  expect(state("--namespace", "acme")).toEqual(["ACME", false, 0]);
  expect(state()).toEqual(["ACME", false, 0]);
  expect(state("--namespace", "risk")).toEqual(["RISK", true, 1]);
  rmSync(`${scratch}/named/manifest.xml`);
  expect(state()).toEqual(["RISK", false, 2]);
  expect(state("--no-namespace")).toEqual([undefined, true, 3]);
});

test("it overwrites nothing that it did not write", () => {
  mkdirSync(`${scratch}/theirs`);
  write("theirs/index.html", "mine");
  const attempt = (out) => refusal("deploy", "--url", SITE, "--out", out);
  expect(attempt("theirs")).toContain("did not write");
  expect(attempt("theirs/index.html")).toContain("not a folder");
  write("theirs/.comeasure-deploy.json", '{"files":[]}');
  expect(attempt("theirs")).toContain("index.html was not written by Comeasure");
  write("theirs/.comeasure-deploy.json", '{"files":["index.html","../plain/index.html"]}');
  expect(attempt("theirs")).toContain("did not write");
  expect(read("theirs/index.html")).toBe("mine");
});

test.each([
  ["deploy --out x", "--url: this is needed"],
  [`deploy --url ${SITE}`, "--out: this is needed"],
  ["deploy --url http://example.com --out x", "not an https address"],
  [`deploy --url ${SITE}?a=1 --out x`, "the folder's address alone"],
  [`deploy --url ${SITE} --out x --namespace a"b`, "--namespace"],
  ['deploy --url https://exa"mple.com --out x', "cannot be a host's name"],
  ["deploy --url https://example.com' --out x", "cannot be a host's name"],
  ["depoly", "Unknown command 'depoly'"],
  ["allocate missing.csv --measure mean", "missing.csv"],
])("comeasure %s fails with one line", (line, message) => {
  expect(refusal(...line.split(" "))).toContain(message);
  expect(existsSync(`${scratch}/x`)).toBe(false);
});

test.each(["serve", "deploy", "allocate"])("--help lists %s, which has its own", (command) => {
  expect(comeasure("--help").stdout).toContain(`\n  ${command} `);
  expect(comeasure(command, "--help")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`comeasure ${command}`),
  });
});

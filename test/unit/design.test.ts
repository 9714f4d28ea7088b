import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

const SRC = path.resolve(__dirname, "../../src");
const files = readdirSync(SRC, { recursive: true }).filter((file) => /\.tsx?$/.test(file));
const texts = new Map(files.map((file) => [file, readFileSync(path.join(SRC, file), "utf8")]));

/** The files whose code a file needs as it loads. */
function importsOf(file) {
  const targets = [...texts.get(file).matchAll(/^(?:import|export) (?!type )[^;]*? from "(\.[^"]*)";/gm)];
  return targets.flatMap(([, target]) =>
    [".ts", ".tsx", "/index.ts"]
      .map((end) => path.join(path.dirname(file), target + end))
      .filter((one) => texts.has(one)),
  );
}

test("no file imports itself by way of others", () => {
  const [done, cycles] = [new Set(), []];
  const visit = (file, trail) => {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(" > "));
    else if (!done.has(file)) for (const next of importsOf(file)) visit(next, [...trail, file]);
    done.add(file);
  };
  for (const file of files) visit(file, []);
  expect(files.flatMap(importsOf).length).toBeGreaterThan(files.length);
  expect(cycles).toEqual([]);
});

test("no name is exported twice, but by the library, whose names are its users'", () => {
  const homes = new Map();
  for (const [file, text] of [...texts].filter(([name]) => !name.startsWith(path.join("library", "public")))) {
    const declared = text.matchAll(/^export (?:async |abstract )?(?:function\*?|const|class|interface|type) (\w+)/gm);
    for (const [, name] of declared) homes.set(name, new Set(homes.get(name)).add(file));
  }
  // Each wizard gives the shell its `reopen` by that name.
  homes.delete("reopen");
  expect(homes.has("defineFunction")).toBe(true);
  expect(
    [...homes].filter(([, found]) => found.size > 1).map(([name, found]) => `${name}: ${[...found].join(", ")}`),
  ).toEqual([]);
});

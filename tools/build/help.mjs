import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { Marked, Renderer } from "marked";
import { getHeadingList, gfmHeadingId } from "marked-gfm-heading-id";

const OUTSIDE = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;
const { posix } = path;

/** Where a file of the repository is in dist/, or undefined if it is not there. */
function builtPath(file) {
  if (file === "README.md") return "help/readme.html";
  if (file === "LICENSE") return "notices/comeasure.txt";
  if (file === "docs" || file === "docs/") return "help/index.html";
  if (file.startsWith("docs/")) return file.replace(/^docs/, "help").replace(/\.md$/, ".html");
  return /^(?:assets|help|notices)\//.test(file) ? file : undefined;
}

/** The page for the Markdown of `file`, a path from the repository's root. */
export function helpPage(file, markdown) {
  const relative = (target) => posix.relative(posix.dirname(builtPath(file)), target);
  const rebased = (href) => {
    const [, target, fragment] = /^([^#]*)(.*)$/s.exec(href);
    const built = target && builtPath(posix.join(posix.dirname(file), target));
    return target ? built && relative(built) + fragment : fragment;
  };
  const renderer = {
    link(token) {
      const href = OUTSIDE.test(token.href) ? token.href : rebased(token.href);
      return href ? Renderer.prototype.link.call(this, { ...token, href }) : this.parser.parseInline(token.tokens);
    },
    image(token) {
      const href = !OUTSIDE.test(token.href) && rebased(token.href);
      return href ? Renderer.prototype.image.call(this, { ...token, href }) : this.parser.parseInline(token.tokens);
    },
  };
  const body = new Marked(gfmHeadingId(), { renderer }).parse(markdown);
  const title = getHeadingList()[0]?.text.replace(/<[^>]*>/g, "");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'self'">
<title>${title}</title>
<link rel="icon" href="${relative("assets/icon-32.png")}">
<link rel="stylesheet" href="${relative("help/help.css")}">
<nav><a href="${relative("help/index.html")}">Comeasure help</a></nav>
<main>
${body}</main>
</html>
`;
}

/** The README's own tables of pages, in its order and with its words, and then any page that it leaves out. */
export function contents(pages, bundles) {
  const readme = new Map(pages).get("README.md");
  const manual = /^## Manual\n([^]*\n\|.*)/m.exec(readme)[1].replaceAll("](docs/", "](");
  const link = ([file, markdown]) => `- [${/^# (.*)/m.exec(markdown)?.[1] ?? file}](../${file})`;
  const others = pages.filter(([file]) => file !== "README.md" && !manual.includes(`](${file.slice("docs/".length)}`));
  const notices = bundles.map((name) => `[${name}](../notices/${name}.txt)`).join(", ");
  return `# Comeasure help\n
New here? Start with [what Comeasure does](../README.md).\n${manual}\n\n${others.map(link).join("\n")}\n
Comeasure is under the [MIT licence](../LICENSE). The licences of the packages in each of its parts: ${notices}.`;
}

/** The help pages, their images, a page of contents and our licence, by their paths in dist/. */
export function helpFiles(root, bundles) {
  const read = (file) => readFileSync(path.join(root, file));
  const isFile = (file) => existsSync(path.join(root, file)) && statSync(path.join(root, file)).isFile();
  const docs = readdirSync(path.join(root, "docs"), { recursive: true }).map(
    (file) => `docs/${file.replaceAll("\\", "/")}`,
  );
  const files = ["README.md", "LICENSE", ...docs.sort()].filter(isFile);
  const pages = files.filter((file) => file.endsWith(".md")).map((file) => [file, String(read(file))]);
  return Object.fromEntries([
    ["help/help.css", read("tools/build/help.css")],
    ...files.map((file) => [builtPath(file), read(file)]),
    ...[["docs/index.md", contents(pages, bundles)], ...pages].map(([file, text]) => [
      builtPath(file),
      helpPage(file, text),
    ]),
  ]);
}

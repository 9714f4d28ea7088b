// It needs lodash, which it does not declare, so package.json does.
import LicensePlugin from "webpack-license-plugin";

const RULE = `\n\n${"-".repeat(80)}\n\n`;

/** Packages with the same text share one copy of it. */
function noticeOf(bundle, packages) {
  const titles = new Map();
  for (const { name, version, license, licenseText, noticeText, author, repository } of packages) {
    const source = `The package has no licence file. It is from ${[author, repository].filter(Boolean).join(", ")}.`;
    const text = [licenseText ?? source, noticeText ?? ""].join("\n\n").trim();
    titles.set(text, [...(titles.get(text) ?? []), `${name} ${version} (${license})`]);
  }
  const sections = [...titles].map(([text, names]) => `${names.join("\n")}\n\n${text}`);
  const heading = `${bundle}.js and its parts hold ${sections.length ? "these" : "no"} third-party packages.`;
  return `${[heading, ...sections].join(RULE)}\n`;
}

/** A plugin that lists the licences of the packages in a bundle. It fails the build if one states none. */
export function notices(bundle) {
  const unwanted = `notices/${bundle}.json`;
  return (compiler) => {
    new LicensePlugin({
      outputFilename: unwanted,
      includeNoticeText: true,
      additionalFiles: { [`notices/${bundle}.txt`]: (packages) => noticeOf(bundle, packages) },
    }).apply(compiler);
    // The plugin always writes its own list too, which repeats each text and runs to megabytes.
    compiler.hooks.thisCompilation.tap("notices", (compilation) =>
      compilation.hooks.afterProcessAssets.tap("notices", () => compilation.deleteAsset(unwanted)),
    );
  };
}

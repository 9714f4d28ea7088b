/** The playground's bundles. The spreadsheet library is slow to build and seldom changes, so it has its own. */
export function playgroundBundles(at, copy) {
  return {
    univer: {
      entry: [at("src/playground/univer.ts")],
      output: { library: { name: "comeasureUniver", type: "self" } },
    },
    playground: {
      entry: [at("src/playground/index.ts")],
      externals: { "./univer": "self comeasureUniver", "../univer": "self comeasureUniver" },
      plugins: [copy("src/playground/index.html", "src/playground/playground.css")],
    },
  };
}

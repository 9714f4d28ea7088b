import webpack from "webpack";

/** A webpack plugin that adds or replaces files. `filesOf(compilation)` gives their contents by name. */
export function emit(filesOf) {
  const tap = { name: "emit", stage: webpack.Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE };
  return (compiler) =>
    compiler.hooks.thisCompilation.tap(tap.name, (compilation) =>
      compilation.hooks.processAssets.tap(tap, () => {
        for (const [name, content] of Object.entries(filesOf(compilation))) {
          compilation.deleteAsset(name);
          compilation.emitAsset(name, new webpack.sources.RawSource(content));
        }
      }),
    );
}

const { readdirSync, readFileSync } = require("node:fs");
const path = require("node:path");
const CopyPlugin = require("copy-webpack-plugin");
const TerserPlugin = require("terser-webpack-plugin");
const { BannerPlugin } = require("webpack");

const at = (...parts) => path.resolve(__dirname, ...parts);
const copy = (...patterns) => new CopyPlugin({ patterns });

/** The default minifier turns Univer into a blank page. This one has threads of its own. */
const minified = (terserOptions) => ({
  minimizer: [
    new TerserPlugin({ minify: TerserPlugin.swcMinify, parallel: false, extractComments: false, terserOptions }),
  ],
});

function bundle(name, { output, signatures = "signatures", ...config }) {
  return {
    name,
    mode: "production",
    context: __dirname,
    output: {
      path: at("dist"),
      filename: `${name}.js`,
      // The playground and the pane share a page, and must not take each other's chunks.
      uniqueName: `comeasure-${name}`,
      chunkFilename: `${name}/[contenthash:8].js`,
      // The bundles share dist/, so each clears only its own folder of what it no longer writes.
      clean: { keep: (file) => file !== name && !file.startsWith(`${name}/`) },
      ...output,
    },
    resolve: { extensions: [".ts", ".tsx", ".js", ".mjs", ".json"], symlinks: false },
    module: {
      rules: [
        signatures && {
          test: at("src/formulas/signatures.ts"),
          resourceQuery: { not: [/live/] },
          loader: at(`tools/build/${signatures}-loader.js`),
        },
        {
          test: /\.tsx?$/,
          include: at("src"),
          loader: "swc-loader",
          options: { jsc: { target: "es2022", transform: { react: { runtime: "automatic" } } } },
        },
        { test: /\.css$/, use: ["style-loader", "css-loader"] },
      ],
    },
    optimization: minified(),
    cache: { type: "filesystem", name, buildDependencies: { config: [__filename] } },
    performance: false,
    stats: "errors-warnings",
    ...config,
  };
}

/** The library's types come from its public files alone, so no type that they export may come from another. */
function libraryTypes() {
  const declared = readdirSync(at("src/library/public")).map((file) => {
    const source = readFileSync(at("src/library/public", file), "utf8");
    const { outputText, diagnostics } = require("typescript").transpileDeclaration(source, {});
    if (diagnostics.length > 0) throw new Error(`src/library/public/${file}: ${diagnostics[0].messageText}`);
    return [`library/${file.replace(/ts$/, "d.ts")}`, outputText];
  });
  return { ...Object.fromEntries(declared), "library.d.ts": 'export * from "./library/index";\n' };
}

module.exports = async () => {
  const { emit } = await import("./tools/build/emit.mjs");
  const { helpFiles } = await import("./tools/build/help.mjs");
  const { notices } = await import("./tools/build/notices.mjs");
  const { playgroundBundles } = await import("./tools/build/playground-bundles.mjs");
  const forNode = { target: "node20", signatures: false, optimization: { minimize: false } };

  const bundles = Object.entries({
    functions: {
      entry: [at("src/functions/index.ts")],
      output: { publicPath: "" },
      // Compressing moves a function into its one caller, where each call remakes it and loses its compiled code.
      optimization: minified({ compress: false }),
      signatures: "metadata",
    },
    taskpane: {
      entry: [at("src/taskpane/index.tsx")],
      plugins: [copy("src/taskpane/taskpane.html", { from: "assets", to: "assets" })],
    },
    ...playgroundBundles(at, copy),
    cli: {
      ...forNode,
      entry: [at("src/cli/index.ts")],
      output: { asyncChunks: false },
      // Node parses the whole file at each start.
      optimization: minified({ compress: false }),
      externals: { "office-addin-dev-certs": "commonjs office-addin-dev-certs" },
      plugins: [new BannerPlugin({ banner: "#!/usr/bin/env node", raw: true })],
    },
    library: {
      ...forNode,
      entry: [at("src/library/public/index.ts")],
      // One file serves both import and require, so that there is one InputError.
      output: { library: { type: "commonjs-static" } },
      plugins: [emit(libraryTypes)],
    },
  }).map(([name, { plugins = [], ...config }]) => bundle(name, { ...config, plugins: [...plugins, notices(name)] }));

  const names = bundles.map(({ name }) => name);
  return [...bundles, bundle("help", { entry: {}, cache: false, plugins: [emit(() => helpFiles(__dirname, names))] })];
};

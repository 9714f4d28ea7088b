const { existsSync, readdirSync } = require("node:fs");
const path = require("node:path");
const CopyPlugin = require("copy-webpack-plugin");
const MetadataPlugin = require("custom-functions-metadata-plugin");
const TerserPlugin = require("terser-webpack-plugin");
const { Compilation, sources } = require("webpack");

const at = (...parts) => path.resolve(__dirname, ...parts);

function bundle(name, { output, ...config }) {
  return {
    name,
    mode: "production",
    context: __dirname,
    output: { path: at("dist"), filename: `${name}.js`, chunkFilename: `${name}.[contenthash:8].js`, ...output },
    resolve: { extensions: [".ts", ".tsx", ".js", ".mjs", ".json"] },
    module: {
      rules: [
        {
          test: /\.tsx?$/,
          include: at("src"),
          loader: "swc-loader",
          options: { jsc: { target: "es2022", transform: { react: { runtime: "automatic" } } } },
        },
        { test: /\.css$/, use: ["style-loader", "css-loader"] },
      ],
    },
    // The default minifier turns Univer into a blank page.
    optimization: { minimizer: [new TerserPlugin({ minify: TerserPlugin.swcMinify, extractComments: false })] },
    cache: { type: "filesystem", name, buildDependencies: { config: [__filename] } },
    performance: false,
    stats: "errors-warnings",
    ...config,
  };
}

/** Lets error cells reach our code, which names them. The metadata generator has no tag for this. */
function allowErrorCells(compiler) {
  compiler.hooks.thisCompilation.tap("allowErrorCells", (compilation) => {
    compilation.hooks.processAssets.tap(
      { name: "allowErrorCells", stage: Compilation.PROCESS_ASSETS_STAGE_ADDITIONS },
      (assets) => {
        if (!assets["functions.json"]) return;
        const metadata = { ...JSON.parse(assets["functions.json"].source()), allowErrorForDataTypeAny: true };
        compilation.updateAsset("functions.json", new sources.RawSource(JSON.stringify(metadata, null, 2)));
      },
    );
  });
}

const declared = at("src/functions/declarations");
const declarations = existsSync(declared) ? readdirSync(declared).map((file) => path.join(declared, file)) : [];

module.exports = [
  bundle("functions", {
    entry: [at("src/functions/index.ts"), ...declarations],
    output: { publicPath: "" },
    plugins: [new MetadataPlugin({ input: declarations, output: "functions.json" }), allowErrorCells],
  }),
  bundle("taskpane", {
    entry: [at("src/taskpane/index.tsx")],
    plugins: [
      new CopyPlugin({
        patterns: ["src/taskpane/taskpane.html", { from: "assets", to: "assets", noErrorOnMissing: true }],
      }),
    ],
  }),
  bundle("univer", {
    entry: [at("src/playground/univer.ts")],
    output: { library: { name: "comeasureUniver", type: "self" }, chunkFilename: "univer/[contenthash:8].js" },
  }),
  bundle("playground", {
    entry: [at("src/playground/index.ts")],
    externals: { "./univer": "self comeasureUniver", "../univer": "self comeasureUniver" },
    plugins: [new CopyPlugin({ patterns: ["src/playground/index.html", "src/playground/playground.css"] })],
  }),
].filter(({ entry }) => existsSync(entry[0]));

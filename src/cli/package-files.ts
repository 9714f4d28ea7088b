import path from "node:path";

/** The installed package, or the checkout: this code runs as dist/cli.js. */
export const PACKAGE_ROOT = path.dirname(__dirname);

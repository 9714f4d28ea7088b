import { runInContext } from "node:vm";
import { TestEnvironment } from "jest-environment-node";

const BUILT_INS =
  "Array, Boolean, Float64Array, Int32Array, JSON, Map, Math, Number, Object, Set, String, Symbol, Uint8Array, Uint16Array, Uint32Array, isFinite, isNaN, parseFloat";

/** In Jest's sandbox each use of a global calls out to Node, which slows numerical loops many times. A constant does not. */
export default class QuickEnvironment extends TestEnvironment {
  async setup() {
    await super.setup();
    runInContext(`const { ${BUILT_INS} } = globalThis;`, this.context);
  }
}

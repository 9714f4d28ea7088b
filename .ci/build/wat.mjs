import { compile } from "watr";

/** WebAssembly text as a CommonJS module that exports its bytes. This is a loader for webpack. */
export default function watModule(text) {
  return `module.exports = Uint8Array.of(${compile(text).join()});`;
}

/** And this makes it a transformer for jest. */
watModule.process = (text) => ({ code: watModule(text) });

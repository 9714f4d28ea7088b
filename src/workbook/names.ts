import { parseSpan } from "./address";

const NAME = /^[\p{L}_\\][\p{L}\p{M}\p{N}_.\\]{0,254}$/u;
/** An address in R1C1 style, or a logical value. */
const RESERVED = /^(?:r\d*c\d*|[rc]\d*|true|false)$/i;

/** Whether Excel's rules allow a defined name. */
export function isValidName(name: string): boolean {
  return NAME.test(name) && !RESERVED.test(name) && !parseSpan(name);
}

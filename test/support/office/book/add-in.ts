import { addressOf } from "./book";
import { asGrid, CellError, isError } from "./values";

export const MOST_MESSAGE_BYTES = 5_000_000;

const CUSTOM_FUNCTIONS = 1;
const INVOKE = 1000;
const CANCEL = 1001;
const FLAGS = { cancelable: 1, errorCells: 4, dataTypes: 8 };
const ERROR_CODES = { 1: "#N/A", 5: "#DIV/0!", 6: "#NUM!", 8: "#NULL!" };

/** Excel's half of custom functions: it invokes and cancels them by functions.json, and takes their results. */
export class AddIn {
  /** The calls that have been sent and not yet answered, by id. */
  pending = new Map();
  /** The name and cell of every call sent, and of every call cancelled. */
  invoked = [];
  cancelled = [];
  wanted = new Set();
  lastId = 0;

  /** `send` delivers messages to the page. */
  constructor(book, metadata, { blanksAs = null, namespace = "" }, send) {
    const prefix = namespace && `${namespace.toUpperCase()}.`;
    const functions = new Map(metadata.functions.map((entry) => [prefix + entry.name, entry]));
    Object.assign(this, { book, metadata, functions, blanksAs, send });
  }

  has(name) {
    return this.functions.has(name);
  }

  beginPass() {
    this.wanted.clear();
  }

  /** The call for this node of a formula, made anew if anything that it depends on has changed. */
  call(formula, node, args) {
    const { id: name, parameters, options = {} } = this.functions.get(node.call);
    const isMissing = parameters.some(({ optional }, k) => !optional && !args[k]);
    if (isMissing || args.length > parameters.length) return { result: new CellError("#VALUE!"), stamp: 0 };
    const values = JSON.stringify(parameters.map((_, k) => args[k]?.map((row) => row.map(this.marshal)) ?? null));
    if (values.length > MOST_MESSAGE_BYTES) return { result: new CellError("#CALC!"), stamp: 0 };

    let call = formula.calls.get(node);
    if (call?.values !== values || call.inputStamp !== formula.stamp) {
      const address = addressOf({ ...formula.extent, rows: 1, columns: 1 });
      const addresses = parameters.map((_, k) => (args[k]?.area ? addressOf(args[k].area) : ""));
      call = { name, options, values, address, addresses, inputStamp: formula.stamp };
    }
    this.wanted.add(Object.assign(call, { keep: () => formula.calls.set(node, call) }));
    return call;
  }

  marshal = (value) => {
    if (!isError(value)) return value ?? this.blanksAs;
    return { value: JSON.stringify({ type: "Error", basicType: "Error", basicValue: value.code }) };
  };

  /** Cancels the calls that no formula waits for any more, and sends the new ones. */
  endPass() {
    const messages = [];
    for (const [id, call] of this.pending) {
      if (this.wanted.has(call)) continue;
      this.pending.delete(id);
      call.id = undefined;
      this.cancelled.push({ name: call.name, address: call.address });
      if (call.options.cancelable) messages.push([CUSTOM_FUNCTIONS, CANCEL, "", JSON.stringify({ invocationId: id })]);
    }
    for (const call of this.wanted) {
      call.keep();
      if (call.id === undefined) messages.push(this.invocation(call));
    }
    if (messages.length > 0) this.send(messages);
  }

  /** After the page has loaded again, it has forgotten what it was asked. */
  resend() {
    const calls = [...this.pending.values()];
    this.pending.clear();
    this.send(calls.map((call) => this.invocation(call)));
  }

  invocation(call) {
    const { name, options, values, address, addresses } = call;
    this.pending.set((call.id = ++this.lastId), call);
    this.invoked.push({ name, address });
    const flags =
      (options.cancelable ? FLAGS.cancelable : 0) |
      (this.metadata.allowErrorForDataTypeAny ? FLAGS.errorCells : 0) |
      (this.metadata.allowCustomDataForDataTypeAny ? FLAGS.dataTypes : 0);
    const rest = JSON.stringify([
      options.requiresAddress ? address : null,
      flags,
      options.requiresParameterAddresses ? addresses : null,
    ]);
    return [CUSTOM_FUNCTIONS, INVOKE, "", `[${call.id},"${name}",${values},${rest.slice(1)}`];
  }

  receive(results) {
    for (const [id, isOk, value, errorCode] of results) {
      const call = this.pending.get(id);
      if (!call) continue;
      this.pending.delete(id);
      call.stamp = ++this.book.clock;
      call.result = isOk ? resultGrid(value) : new CellError(ERROR_CODES[errorCode] ?? "#VALUE!", value);
    }
  }
}

function resultGrid(value) {
  const grid = asGrid(value);
  if (!grid[0]?.length || grid.some((row) => row.length !== grid[0].length)) return new CellError("#VALUE!");
  return grid.map((row) => row.map((cell) => (cell?.length > 32_767 ? new CellError("#VALUE!") : (cell ?? 0))));
}

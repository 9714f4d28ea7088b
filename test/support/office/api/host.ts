import { AddIn, MOST_MESSAGE_BYTES } from "../book/add-in";
import { addressOf, Book, Refusal } from "../book/book";
import { Calculation } from "../book/calculation";
import { Range } from "./range";
import { service, workbook } from "./workbook";

const PATH = { root: 1, newObject: 2, method: 3, property: 4, indexer: 5, reference: 6, nullObject: 7 };
const ACTION = { instantiate: 1, query: 2, method: 3, set: 4, trace: 5 };
const DELAY_FOR_CELL_EDIT = 64;
const EVENTS = 65_536;
const EVENT_TYPES = { changed: 10, activated: 11, added: 13, selected: 14, deleted: 15, calculated: 16, renamed: 25 };

/** Excel's native half: it answers each `context.sync()`, within the limits that Excel documents. */
export class Host {
  book = new Book();
  references = new Map();
  lastReference = 0;
  /** Mistakes that Excel would not have put up with, or that this imitation cannot follow. */
  faults = [];
  /** The address of every range whose values were read, and the size of every request and reply. */
  reads = [];
  messageBytes = [];
  /** Given each range before its values are read. It may throw a Refusal, or return "null" or a promise to wait for. */
  onRead = undefined;
  /** The members of the object model that fail on this host, such as "Activate", "Gridlines" or "Charts". */
  failing = new Set();
  /** How many requests have not been answered yet. */
  unanswered = 0;
  /** While a cell is being edited, a promise for the end of it. */
  editing = undefined;
  /** Only reported: this workbook always recalculates. */
  calculationMode = "Automatic";

  constructor(metadata, options, send) {
    this.send = send;
    this.addIn = new AddIn(this.book, metadata, options, send);
    this.calculation = new Calculation(this.book, this.addIn, options.functions);
  }

  recalculate() {
    this.calculation.recalculate();
    if (this.book.events.length > 0) this.send(this.book.events.splice(0).map(event));
  }

  read(area) {
    this.recalculate();
    return this.calculation.read(area);
  }

  beforeRead(area) {
    this.reads.push(addressOf(area));
    return (this.hold = this.onRead?.(area));
  }

  select(area) {
    // Going to another sheet raises no change of selection.
    this.book.events.push({ type: area.sheet === this.book.selection.sheet ? "selected" : "activated", area });
    this.book.selection = area;
  }

  answer(body, flags) {
    this.unanswered++;
    return this.reply(body, flags).finally(() => this.unanswered--);
  }

  async reply(body, flags) {
    const request = JSON.parse(body);
    const isResults = Object.values(request.ObjectPaths).some(
      ({ ObjectPathType }) => ObjectPathType === PATH.newObject,
    );
    if (this.editing && !isResults && !(flags & DELAY_FOR_CELL_EDIT)) return failure("InvalidOperationInCellEditMode");
    await this.editing;
    this.hold = undefined;
    const reply = this.fits(body) ? this.execute(request) : failure("RequestPayloadSizeLimitExceeded");
    await this.hold;
    return this.fits(reply) ? reply : failure("ResponsePayloadSizeLimitExceeded");
  }

  fits(message) {
    this.messageBytes.push(Buffer.byteLength(message));
    return this.messageBytes.at(-1) <= MOST_MESSAGE_BYTES;
  }

  /** As in Excel, the actions before one that fails are not undone. */
  execute({ Actions, ObjectPaths }) {
    const objects = new Map();
    const argsOf = ({ ArgumentInfo: { Arguments = [], ReferencedObjectPathIds = [] } = {} }) =>
      Arguments.map((value, k) => (ReferencedObjectPathIds?.[k] ? objectAt(value) : value));
    const objectAt = (id) => {
      if (!objects.has(id)) objects.set(id, this.follow(ObjectPaths[id], objectAt, argsOf));
      return objects.get(id);
    };
    const Results = [];
    try {
      try {
        for (const action of Actions) {
          const isTrace = action.ActionType === ACTION.trace;
          const Value = isTrace ? null : this.perform(action, objectAt(action.ObjectPathId), argsOf(action));
          Results.push({ ActionId: action.Id, Value });
        }
      } finally {
        this.recalculate();
      }
      return JSON.stringify({ Results });
    } catch (error) {
      if (!(error instanceof Refusal)) this.faults.push(error);
      return failure(error.code ?? "GeneralException", error.message);
    }
  }

  follow(path, objectAt, argsOf) {
    const { ObjectPathType: type, Name, ParentObjectPathId } = path;
    if (type === PATH.root) return workbook(this);
    if (type === PATH.nullObject) return null;
    if (type === PATH.reference) return this.references.get(Name);
    if (type === PATH.newObject) return service(this);
    this.checkWorks(Name);
    const parent = objectAt(ParentObjectPathId);
    return type === PATH.property
      ? member(parent, Name)
      : member(parent, Name || "GetItem").apply(parent, argsOf(path));
  }

  perform({ ActionType: type, Name, QueryInfo }, object, args) {
    if (type === ACTION.instantiate) return object && this.identify(object);
    if (type === ACTION.query) return object && this.load(object, QueryInfo.Select);
    if (Name === "_KeepReference") return null;
    this.checkWorks(Name);
    if (type === ACTION.method) return member(object, Name).apply(object, args) ?? null;
    if (type !== ACTION.set) throw new Error(`The test workbook has no action of type ${type}.`);
    checkMember(object, Name);
    object[Name] = args[0];
    return null;
  }

  checkWorks(name) {
    if (this.failing.has(name)) throw new Refusal("GeneralException", `${name} failed.`);
  }

  identify(object) {
    if (!(object instanceof Range)) return { Id: object.Id, _Id: object._Id, Key: object.Key };
    this.references.set(`range-${++this.lastReference}`, object);
    return { _ReferenceId: `range-${this.lastReference}` };
  }

  load(object, select) {
    if (!select?.length) throw new Error("A load must name its properties.");
    if (object.items) return { _Items: object.items().map((item) => this.load(item, select)) };
    const names = select.map((name) => name[0].toUpperCase() + name.slice(1));
    return { Id: object.Id, _Id: object._Id, ...Object.fromEntries(names.map((name) => [name, member(object, name)])) };
  }
}

function event({ type, area, changeType }) {
  const details = { worksheetId: area.sheet.id, address: addressOf(area), changeType };
  return [EVENTS, EVENT_TYPES[type], "Workbook", JSON.stringify(details)];
}

function checkMember(object, name) {
  if (object === null) throw new Refusal("ItemNotFound", `${name} was asked of a null object.`);
  if (!(name in object)) throw new Error(`The test workbook has no ${name} on an object with ${Object.keys(object)}.`);
}

function member(object, name) {
  checkMember(object, name);
  return object[name];
}

function failure(Code, Message = Code) {
  return JSON.stringify({ Error: { Code, Message } });
}

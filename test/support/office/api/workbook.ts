import { parseSpan } from "../../../../src/workbook/address";
import { addressOf, Refusal } from "../book/book";
import { BOOLEAN, Range, settable } from "./range";

// The parts of Excel's object model that the add-in uses, with members named as office.js sends them.

function collection(items, find, wrap, more = {}) {
  const GetItemOrNullObject = (key) => (find(key) ? wrap(find(key)) : null);
  const GetItem = (key) => {
    if (!find(key)) throw new Refusal("ItemNotFound", `There is no "${key}".`);
    return wrap(find(key));
  };
  return { items: () => items().map(wrap), GetItem, GetItemOrNullObject, ...more };
}

function names(host, scope?) {
  const { book } = host;
  const wrap = (item) => ({
    _Id: item.name,
    Name: item.name,
    Type: item.area || /^=(OFFSET|INDEX)\(|#$/i.test(item.formula) ? "Range" : item.formula ? "Double" : "Error",
    get Formula() {
      return item.formula ?? `=${item.area ? addressOf(item.area, true) : "#REF!"}`;
    },
    set Formula(formula) {
      book.pointName(item, formula);
    },
    get Visible() {
      return item.isVisible;
    },
    set Visible(value) {
      item.isVisible = value;
    },
    // On desktop, a name whose formula is dynamic gives no range.
    GetRangeOrNullObject: () => item.area && new Range(host, item.area),
    Delete() {
      book.names.splice(book.names.indexOf(item), 1);
      book.clock++;
    },
  });
  const inScope = () => book.names.filter((item) => item.scope === scope);
  function Add(name, target) {
    book.undos = [];
    return wrap(book.defineName(name, target.area ?? target, scope));
  }
  return collection(inScope, (name) => book.findName(name, scope), wrap, { Add });
}

function settings({ book }) {
  const wrap = (Key) => ({ Key, Value: book.settings.get(Key), Delete: () => void book.settings.delete(Key) });
  const Add = (key, value) => (book.settings.set(key, value), wrap(key));
  return collection(
    () => [...book.settings.keys()],
    (key) => book.settings.has(key) && key,
    wrap,
    { Add },
  );
}

function table(host, { name, area, hasTotals }) {
  const headings = () => host.read({ ...area, rows: 1 })[0].map(String);
  return {
    Id: name,
    Name: name,
    ShowHeaders: true,
    Columns: { items: () => headings().map((Name, k) => ({ Id: k + 1, Name })) },
    GetDataBodyRange: () => new Range(host, { ...area, row: area.row + 1, rows: area.rows - 1 - hasTotals }),
  };
}

const TEXT = (value) => typeof value === "string" && !value.startsWith("=");
const AXIS = { Title: { Text: TEXT }, ScaleType: ["Linear", "Logarithmic"] };
const CHART_TYPES = /^((Bar|Column)(Clustered|Stacked)|Line|XYScatter(LinesNoMarkers)?)$/;
const CHART = {
  Title: { Text: TEXT },
  Legend: { Visible: BOOLEAN, Position: ["Top", "Bottom", "Left", "Right"] },
  Axes: {
    ValueAxis: AXIS,
    CategoryAxis: { ...AXIS, TickLabelPosition: ["Low", "High", "NextToAxis"], ReversePlotOrder: BOOLEAN },
  },
};

function chart(sheet, state) {
  const wrap = (series) => ({
    Name: series.name,
    SetValues: (range) => void (series.values = range.Address),
    SetXAxisValues: (range) => void (series.categories = range.Address),
    Format: { Fill: { Clear: () => void (series.isClear = true) } },
    Delete: () => void state.series.splice(state.series.indexOf(series), 1),
  });
  return Object.assign(
    settable((property, value) => (state.settings[property] = value), CHART),
    {
      Id: state.id,
      Delete: () => void sheet.charts.splice(sheet.charts.indexOf(state), 1),
      SetPosition: (start, end) => void (state.position = start.GetBoundingRect(end).Address),
      Series: {
        items: () => state.series.map(wrap),
        GetItemAt: (index) => wrap(state.series[index]),
        Add: (name) => wrap(state.series[state.series.push({ name }) - 1]),
      },
    },
  );
}

function worksheet(host, sheet) {
  const addChart = (type, source) => {
    if (!CHART_TYPES.test(type)) throw new Refusal("InvalidArgument", `No ${type} chart.`);
    sheet.charts.push({
      id: `{chart-${++host.book.clock}}`,
      type,
      settings: {},
      series: [{ name: "Series1", values: source.Address }],
    });
    return chart(sheet, sheet.charts.at(-1));
  };
  return {
    Id: sheet.id,
    Name: sheet.name,
    Names: names(host, sheet),
    Protection: { Protected: sheet.isProtected },
    Charts: collection(
      () => sheet.charts,
      (key) => sheet.charts.find(({ id }) => id === key),
      (state) => chart(sheet, state),
      { Add: addChart },
    ),
    set Gridlines(value) {
      sheet.showGridlines = value;
    },
    GetRangeByIndexes: (row, column, rows, columns) => new Range(host, { sheet, row, column, rows, columns }),
    GetUsedRangeOrNullObject: () => new Range(host, { sheet, ...parseSpan("A:XFD") }).GetUsedRangeOrNullObject(),
    Activate: () => void (host.book.selection.sheet === sheet || host.select({ sheet, ...parseSpan("A1") })),
    Delete: () => host.book.deleteSheet(sheet),
  };
}

export function workbook(host) {
  const { book } = host;
  const wrap = (sheet) => worksheet(host, sheet);
  return {
    Name: "Book1.xlsx",
    Application: { CalculationMode: host.calculationMode },
    Worksheets: collection(
      () => book.sheets,
      (key) => book.findSheet(key),
      wrap,
      {
        Add: (name) => wrap(book.addSheet(name)),
        _RegisterSelectionChangedEvent() {},
        _RegisterActivatedEvent() {},
        _RegisterDataChangedEvent() {},
        _RegisterCalculatedEvent() {},
        _RegisterDeletedEvent() {},
        _RegisterAddedEvent() {},
        _RegisterEventNameChanged: () => void (book.tellsOfRenaming = true),
      },
    ),
    Names: names(host),
    Settings: settings(host),
    Tables: collection(
      () => book.tables,
      (name) => book.findTable(name),
      (item) => table(host, item),
    ),
    GetSelectedRange: () => new Range(host, book.selection),
    _RemoveReference: (id) => void host.references.delete(id),
  };
}

/** The objects that office.js makes for its own use. */
export function service(host) {
  return {
    _SetOsfControlContainerReadyForCustomFunctions: () => host.onReady(),
    NotifyActionHandlerReady() {},
    SetInvocationArrayResults: (results) => host.addIn.receive(results),
  };
}

/**
 * Runs in the page before office.js, and stands where desktop Excel's `window.external` does. The protocol is private,
 * so the version of office.js is pinned. Only our floor of API sets is offered, and office.js refuses anything newer.
 */
export function installExternal(moreSets) {
  const RICH_API_MESSAGE = 33;
  const sets = {
    ExcelApi: "1.12",
    CustomFunctions: "1.7",
    CustomFunctionsRuntime: "1.3",
    SharedRuntime: "1.1",
    DelayForCellEdit: "1.1",
    ...moreSets,
  };
  const safeArray = (items) => ({ toArray: () => items });
  const context = {
    GetAppType: 1,
    GetSolutionRef: "comeasure",
    GetAppVersionMajor: 16,
    GetAppVersionMinor: 1,
    GetAppUILocale: "en-US",
    GetAppDataLocale: "en-US",
    GetDocUrl: "Book1.xlsx",
    GetAppCapabilities: 0,
    GetActivationMode: 2,
    GetControlIntegrationLevel: 0,
    GetSolutionToken: "",
    GetSettings: { Read() {} },
    GetSupportedMatrix: JSON.stringify(sets),
  };
  const handlers = [];
  window.deliverFromExcel = (messages) => handlers.forEach((handler) => handler(RICH_API_MESSAGE, safeArray(messages)));
  window.external = {
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$2",
    GetContext: () => Object.fromEntries(Object.entries(context).map(([name, value]) => [name, () => value])),
    RegisterEvent(id, target, handler, done) {
      if (id === RICH_API_MESSAGE) handlers.push(handler);
      done(safeArray([0]));
    },
    UnregisterEvent: (id, target, done) => done(safeArray([0])),
    async Execute(id, params, done) {
      const [, , , , body, , flags] = params[0];
      done(safeArray([0, [200, [], await window.askExcel(body, flags)]]));
    },
  };
}

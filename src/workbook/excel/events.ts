import { read, run } from "./run";

type Listen<Args extends unknown[]> = (listener: (...args: Args) => void) => () => void;

/** Registers with Excel once, for the first listener, and again for the next if that fails. */
function relay<Args extends unknown[]>(
  register: (sheets: Excel.WorksheetCollection, notify: (...args: Args) => void) => void,
): Listen<Args> {
  const listeners = new Set<(...args: Args) => void>();
  let registering: Promise<void> | undefined;
  return (listener) => {
    listeners.add(listener);
    registering ??= run(async (context) => {
      register(context.workbook.worksheets, (...args) => listeners.forEach((each) => each(...args)));
      await context.sync();
    }).catch(() => (registering = undefined));
    return () => void listeners.delete(listener);
  };
}

export const onSelectionChanged = relay<[]>((sheets, notify) => {
  const handle = (): Promise<void> => Promise.resolve(notify());
  sheets.onSelectionChanged.add(handle);
  sheets.onActivated.add(handle);
});

export const onCellsChanged = relay<[sheet: string]>((sheets, notify) => {
  // A long recalculation raises many events, and one question about each sheet serves them all.
  const asking = new Set<string>();
  const handle = async ({ worksheetId }: { worksheetId: string }): Promise<void> => {
    if (asking.has(worksheetId)) return;
    asking.add(worksheetId);
    // The sheet may have been deleted since.
    const name = await nameOf(worksheetId).catch(() => null);
    asking.delete(worksheetId);
    if (name !== null) notify(name);
  };
  sheets.onChanged.add(handle);
  sheets.onCalculated.add(handle);
  const handleLoss = (): Promise<void> => Promise.resolve(notify(""));
  sheets.onDeleted.add(handleLoss);
  if (Office.context.requirements.isSetSupported("ExcelApi", "1.17")) sheets.onNameChanged.add(handleLoss);
});

function nameOf(worksheetId: string): Promise<string> {
  return read(async (context) => {
    const sheet = context.workbook.worksheets.getItem(worksheetId).load("name");
    await context.sync();
    return sheet.name;
  });
}

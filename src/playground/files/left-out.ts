import type { Cell as FileCell, Sheet as FileSheet, Workbook as FileBook } from "hucre/xlsx";

const anyCell = (has: (cell: FileCell) => unknown) => (sheet: FileSheet) =>
  [...(sheet.cells?.values() ?? [])].some(has);

/** What a sheet may have that the playground has not. */
const FEATURES: Record<string, (sheet: FileSheet) => unknown> = {
  "Excel's charts": ({ charts }) => charts?.length,
  "pictures and text boxes": ({ images, textBoxes }) => images?.length || textBoxes?.length,
  "pivot tables, whose figures are now plain values": ({ pivotTables }) => pivotTables?.length,
  "tables, which are now named ranges": ({ tables }) => tables?.length,
  "conditional formats": ({ conditionalRules }) => conditionalRules?.length,
  "data validation": ({ dataValidations }) => dataValidations?.length,
  filters: ({ autoFilter, slicers }) => autoFilter ?? slicers?.length,
  sparklines: ({ sparklines }) => sparklines?.length,
  protection: ({ protection }) => protection,
  "print settings": ({ headerFooter, pageSetup }) => headerFooter ?? pageSetup?.printArea,
  "notes and comments": (sheet) => sheet.threadedComments?.length || anyCell(({ comment }) => comment)(sheet),
  hyperlinks: anyCell(({ hyperlink }) => hyperlink),
  "formats within a cell's text": anyCell(({ richText }) => richText?.some(({ font }) => font)),
};

/** Each kind of thing that could not be kept, with the sheets that had it. */
export function leftOutOf(book: FileBook): string[] {
  const onSheets = Object.entries(FEATURES).flatMap(([feature, isOn]) => {
    const names = book.sheets.filter(isOn).map(({ name }) => name);
    return names.length > 0 ? [`${feature} (${names.join(", ")})`] : [];
  });
  return book.externalLinks?.length ? [...onSheets, "links to other workbooks"] : onSheets;
}

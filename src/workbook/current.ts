import { excelWorkbook } from "./excel/excel-workbook";
import type { Workbook } from "./workbook";

/** The playground's workbook if there is one, else Excel's. */
export function currentWorkbook(): Workbook {
  return self.comeasureWorkbook ?? excelWorkbook;
}

import { INTERCEPTOR_POINT, InterceptorEffectEnum, isDefaultFormat, SheetInterceptorService } from "../univer";
import type { Spreadsheet } from "./spreadsheet";

/** In pixels, a digit's width for each point of its size, and what a cell keeps clear. */
const DIGIT_WIDTH = 0.75;
const MARGIN = 10;
const DEFAULT_POINTS = 11;

/** Drops the decimals that do not fit in `characters`. A number that this would rob of its size is left as it is. */
function roundedToFit(value: number, characters: number): number {
  const whole = Math.trunc(Math.abs(value)).toFixed(0).length + Number(value < 0);
  const rounded = Number(value.toFixed(Math.min(15, Math.max(0, characters - whole - 1))));
  return Math.abs(rounded - value) <= Math.abs(value) / 1000 ? rounded : value;
}

/** Shows a long unformatted number as Excel does: 1463.8688, where Univer would show 1.464E+03. Values do not change. */
export function roundLongNumbers({ services }: Spreadsheet): void {
  services.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    displayOnly: true,
    priority: 1,
    effect: InterceptorEffectEnum.Value,
    handler(cell, { workbook, worksheet, col }, next) {
      const style = workbook.getStyles().getStyleByCell(cell);
      if (typeof cell?.v !== "number" || !isDefaultFormat(style?.n?.pattern)) return next(cell);
      const characters = (worksheet.getColumnWidth(col) - MARGIN) / (DIGIT_WIDTH * (style?.fs ?? DEFAULT_POINTS));
      return next({ ...cell, v: roundedToFit(cell.v, Math.floor(characters)) });
    },
  });
}

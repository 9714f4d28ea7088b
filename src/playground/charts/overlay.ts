import type { Area } from "../../workbook/workbook";
import { mapSpan, plainCell } from "../calculation/values";
import { element } from "../page";
import type { Session } from "../session";
import { constantIn } from "../stored/cell-data";
import { IRenderManagerService, SheetSkeletonManagerService } from "../univer";
import type { ChartCell } from "./draw";
import { chartsOn, withPlaces } from "./stored-charts";

/** Draws the charts of the sheet on show in a layer over the grid, and keeps them in step with it. */
export function showCharts({ spreadsheet, results }: Session): void {
  const { book, services } = spreadsheet;
  const render = services.get(IRenderManagerService).getRenderUnitById(book.getId())!;
  const layer = element("charts");
  const canvas = render.engine.getCanvasElement();
  canvas.after(layer);
  let shown: { frame: HTMLElement; position: Area; content: string }[] = [];
  let drawnSheet: string | undefined;

  function cellsOf(area: Area | null): ChartCell[] {
    const sheet = book.getActiveSheet().getSheet();
    const cellAt = (row: number, column: number): ChartCell => ({
      value: plainCell(
        constantIn(sheet.getCellRaw(row, column)) ?? results.at(sheet.getSheetId(), row, column) ?? null,
      ),
      text: String(sheet.getCell(row, column)?.v ?? ""),
    });
    return area ? mapSpan(area, cellAt).flat() : [];
  }

  /** The rectangle of some cells, in the sheet's own pixels. */
  function boxOf({ row, column, rows, columns }: Area): { left: number; top: number; width: number; height: number } {
    const skeleton = render.with(SheetSkeletonManagerService).getCurrentSkeleton()!;
    const first = skeleton.getNoMergeCellWithCoordByIndex(row, column);
    const last = skeleton.getNoMergeCellWithCoordByIndex(row + rows - 1, column + columns - 1);
    return { left: first.startX, top: first.startY, width: last.endX - first.startX, height: last.endY - first.startY };
  }

  function place(): void {
    const [view, zoom] = [render.scene.getViewport("viewMain"), render.scene.scaleX];
    if (!view || shown.length === 0) return;
    layer.style.clipPath = `inset(${view.top}px 12px 12px ${view.left}px)`;
    for (const { frame, position } of shown) {
      const { left, top } = boxOf(position);
      frame.style.transform = `scale(${zoom}) translate(${left - view.viewportScrollX}px, ${top - view.viewportScrollY}px)`;
    }
  }

  async function redraw(): Promise<void> {
    const sheet = (drawnSheet = book.getActiveSheet().getSheetName());
    const charts = chartsOn(spreadsheet, sheet);
    const drawing = charts.length > 0 ? await import("./draw") : undefined;
    if (sheet !== book.getActiveSheet().getSheetName()) return;
    shown = charts.map((chart, k) => {
      const position = chart.position!;
      const { width, height } = boxOf(position);
      const data = withPlaces({ ...chart, position: null }, cellsOf);
      const content = JSON.stringify([data, width, height]);
      return {
        position,
        content,
        frame: shown[k]?.content === content ? shown[k].frame : drawing!.drawChart(data, width, height),
      };
    });
    layer.replaceChildren(...shown.map(({ frame }) => frame));
    place();
  }

  render.scene.afterRender$.subscribe(() => {
    if (drawnSheet === book.getActiveSheet().getSheetName()) return place();
    layer.replaceChildren();
    void redraw();
  });
  results.onChange(() => {
    layer.classList.toggle("stale", results.isSlow);
    if (!results.isSlow) void redraw();
  });
}

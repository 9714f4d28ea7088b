import type { ICellCustomRender } from "@univerjs/presets";

const MARGIN = 1;
const loaded = new Map<string, HTMLImageElement>();

/** Draws the picture of an IMAGE formula as large as its cell allows. `redraw` is called when it has loaded. */
export function pictureRenderer(source: string, redraw: () => void): ICellCustomRender {
  if (!loaded.has(source)) loaded.set(source, Object.assign(new Image(), { onload: redraw, src: source }));
  const image = loaded.get(source)!;
  return {
    drawWith(canvas, { primaryWithCoord: { mergeInfo: cell } }) {
      if (!image.naturalWidth) return;
      const [across, down] = [cell.endX - cell.startX - 2 * MARGIN, cell.endY - cell.startY - 2 * MARGIN];
      const scale = Math.min(across / image.naturalWidth, down / image.naturalHeight);
      const [width, height] = [scale * image.naturalWidth, scale * image.naturalHeight];
      canvas.drawImage(image, cell.startX + MARGIN, cell.startY + MARGIN, width, height);
    },
  };
}

import {
  BorderStyleTypes,
  ColorKit,
  HorizontalAlign,
  type IBorderData,
  type IColorStyle,
  type IStyleData,
} from "@univerjs/core";
import { type Nullable, VerticalAlign, WrapStrategy } from "@univerjs/core";
import { type CellStyle, resolveThemeColor } from "hucre/xlsx";

type FileColour = NonNullable<CellStyle["font"]>["color"];

/** The grid's font where a cell sets none. */
export const USUAL_FONT = { name: "Arial", size: 11 };

const ACROSS = { left: HorizontalAlign.LEFT, center: HorizontalAlign.CENTER, right: HorizontalAlign.RIGHT };
const DOWN = { top: VerticalAlign.TOP, center: VerticalAlign.MIDDLE, bottom: VerticalAlign.BOTTOM };
const SIDES = [
  ["t", "top"],
  ["r", "right"],
  ["b", "bottom"],
  ["l", "left"],
] as const;
const LINES = {
  thin: BorderStyleTypes.THIN,
  medium: BorderStyleTypes.MEDIUM,
  thick: BorderStyleTypes.THICK,
  double: BorderStyleTypes.DOUBLE,
  dashed: BorderStyleTypes.DASHED,
  dotted: BorderStyleTypes.DOTTED,
  hair: BorderStyleTypes.HAIR,
};

function keyFor<Key extends string>(table: Record<Key, unknown>, value: unknown): Key | undefined {
  return (Object.keys(table) as Key[]).find((key) => table[key] === value);
}

function valueFor<Value>(table: Record<string, Value>, key: string | undefined): Value | undefined {
  return key === undefined ? undefined : table[key];
}

export function styleForFile(style: IStyleData): CellStyle {
  const colour = (given: Nullable<IColorStyle>): FileColour =>
    given?.rgb ? { rgb: new ColorKit(given.rgb).toHexString().slice(1).toUpperCase() } : undefined;
  const lines = SIDES.flatMap(([key, side]) => {
    const line = style.bd?.[key];
    return line?.s ? [[side, { style: keyFor(LINES, line.s) ?? "thin", color: colour(line.cl) }] as const] : [];
  });
  const fill = colour(style.bg);
  return {
    numFmt: style.n?.pattern,
    font: {
      name: style.ff ?? USUAL_FONT.name,
      size: style.fs ?? USUAL_FONT.size,
      bold: Boolean(style.bl),
      italic: Boolean(style.it),
      underline: Boolean(style.ul?.s),
      strikethrough: Boolean(style.st?.s),
      color: colour(style.cl),
    },
    fill: fill && { type: "pattern", pattern: "solid", fgColor: fill },
    border: lines.length > 0 ? Object.fromEntries(lines) : undefined,
    alignment: {
      horizontal: keyFor(ACROSS, style.ht),
      vertical: keyFor(DOWN, style.vt),
      wrapText: style.tb === WrapStrategy.WRAP,
    },
  };
}

/** What is as usual is left undefined. */
export function styleFromFile(
  { numFmt, font = {}, fill, border = {}, alignment = {} }: CellStyle,
  theme: string[],
): IStyleData {
  const colour = (given: FileColour): IColorStyle | undefined => {
    const hex =
      given?.rgb ?? (given?.theme === undefined ? undefined : resolveThemeColor(theme, given.theme, given.tint));
    return hex ? { rgb: `#${hex.slice(-6)}` } : undefined;
  };
  const lines: IBorderData = {};
  for (const [key, side] of SIDES) {
    const line = border[side];
    if (line)
      lines[key] = { s: valueFor(LINES, line.style) ?? LINES.thin, cl: colour(line.color) ?? { rgb: "#000000" } };
  }
  return {
    n: numFmt && numFmt !== "General" ? { pattern: numFmt } : undefined,
    ff: font.name === USUAL_FONT.name ? undefined : font.name,
    fs: font.size === USUAL_FONT.size ? undefined : font.size,
    bl: font.bold ? 1 : undefined,
    it: font.italic ? 1 : undefined,
    ul: font.underline ? { s: 1 } : undefined,
    st: font.strikethrough ? { s: 1 } : undefined,
    cl: colour(font.color),
    bg: fill?.type === "pattern" && fill.pattern === "solid" ? colour(fill.fgColor) : undefined,
    bd: Object.keys(lines).length > 0 ? lines : undefined,
    ht: valueFor(ACROSS, alignment.horizontal),
    vt: valueFor(DOWN, alignment.vertical),
    tb: alignment.wrapText ? WrapStrategy.WRAP : undefined,
  };
}

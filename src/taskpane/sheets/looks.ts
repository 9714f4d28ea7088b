import type { Format } from "../../workbook/workbook";

export type Look = Omit<Format, "span">;

const ACCENT = "#0C5F32";
export const HEADINGS_LOOK: Look = { bold: true, color: "#FFFFFF", fill: ACCENT };
export const LOOKS = {
  title: { bold: true, fontSize: 15, color: ACCENT },
  heading: { bold: true, fontSize: 12, color: ACCENT },
  note: { color: "#616161", fontSize: 10, align: "left" },
  stamp: { color: "#707070", fontSize: 8 },
  status: { bold: true, align: "left" },
  inputHeadings: { color: "#616161", border: "bottom" },
  total: { bold: true, fill: "#E7F5ED", border: "top" },
  input: { color: "#0000FF", fill: "#FFF9E5" },
  reading: { color: "#616161", italic: true, align: "right" },
} satisfies Record<string, Look>;

const PIXELS_PER_LETTER = 7.5;
const [NARROWEST, WIDEST] = [104, 640];

/** The width in pixels of a column that shows this text. */
export function widthFor(text: string): number {
  return Math.min(WIDEST, Math.max(NARROWEST, Math.round((text.length + 2) * PIXELS_PER_LETTER)));
}

/** The built-in number formats that show a date or a time (ECMA-376 part 1, 18.8.30), East Asia's included. */
const BUILT_IN = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
];
const DAY = 86_400_000;

export function isDateFormat(id: number, code: string | undefined): boolean {
  if (code === undefined) return BUILT_IN.some(([first, last]) => id >= first && id <= last);
  const bare = code.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|general|s{1,2}\.0+/gi, "");
  // Digit placeholders show an amount, as in #,##0.0,,m.
  return /[ymdh]/i.test(bare) && !/[#0]/.test(bare);
}

/** A date's serial number as ISO text. One that no calendar shows stays a number. */
export function dateText(serial: number, from1904: boolean): string | number {
  if (!(serial >= 0 && serial < 2_900_000)) return serial;
  // The 1900 system counts a 29 February 1900.
  const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial < 60 ? 31 : 30);
  const stamp = new Date(epoch + Math.round((serial * DAY) / 1000) * 1000).toISOString();
  return stamp.slice(0, 19).replace("T00:00:00", "").replace("T", " ");
}

/** `name`, or `name (2)` and so on if it is taken, whatever its case. */
export function unusedName(name: string, taken: readonly string[], longest = Infinity): string {
  const used = new Set(taken.map((other) => other.toLowerCase()));
  for (let n = 1; ; n++) {
    const suffix = n === 1 ? "" : ` (${n})`;
    const candidate = name.slice(0, longest - suffix.length) + suffix;
    if (!used.has(candidate.toLowerCase())) return candidate;
  }
}

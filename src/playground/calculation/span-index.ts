import type { Span } from "../../workbook/workbook";

export function overlaps(a: Span, b: Span): boolean {
  return (
    a.row < b.row + b.rows &&
    b.row < a.row + a.rows &&
    a.column < b.column + b.columns &&
    b.column < a.column + a.columns
  );
}

interface Placed<Owner> {
  readonly span: Span;
  readonly owner: Owner;
}

/** Finds the owners of the rectangles that overlap another, without looking at those on distant rows. */
export class SpanIndex<Owner> {
  /** Level k holds the rectangles of up to 2^k rows, by the band of 2^k rows in which each starts. */
  private readonly levels = new Map<number, Map<number, Set<Placed<Owner>>>>();

  /** Returns a function that takes it out again. */
  add(span: Span, owner: Owner): () => void {
    const level = 32 - Math.clz32(span.rows - 1);
    const bands = this.levels.get(level) ?? new Map<number, Set<Placed<Owner>>>();
    const band = bands.get(span.row >> level) ?? new Set();
    const placed = { span, owner };
    this.levels.set(level, bands.set(span.row >> level, band.add(placed)));
    return () => band.delete(placed);
  }

  overlapping(span: Span): Owner[] {
    const owners: Owner[] = [];
    const search = (band: Set<Placed<Owner>> | undefined): void => {
      if (band) for (const placed of band) if (overlaps(placed.span, span)) owners.push(placed.owner);
    };
    for (const [level, bands] of this.levels) {
      const [first, last] = [(span.row >> level) - Math.min(level, 1), (span.row + span.rows - 1) >> level];
      if (last - first > bands.size) bands.forEach(search);
      else for (let band = first; band <= last; band++) search(bands.get(band));
    }
    return owners;
  }
}

/** The line of the file that each row of data came from, held as runs so that a tidy file costs nothing. */
export class LineMap {
  count = 0;
  private readonly runStarts: number[] = [];
  private readonly offsets: number[] = [];

  /** Adds rows from consecutive lines. */
  add(line: number, rows = 1): void {
    const offset = line - this.count;
    if (offset !== this.offsets.at(-1)) {
      this.runStarts.push(this.count);
      this.offsets.push(offset);
    }
    this.count += rows;
  }

  lineOf(row: number): number {
    let run = this.runStarts.length - 1;
    while (this.runStarts[run] > row) run--;
    return row + this.offsets[run];
  }
}

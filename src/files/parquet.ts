import type { Cell } from "../cells/cell";
import { checkTableSize } from "../cells/limits";
import { InputError } from "../engine/errors";
import { allBytes, type Pace } from "./bytes";
import { type FileRow, type RowSource, Sampler } from "./rows";
import type { FileSource } from "./source";

const BATCH_CELLS = 10_000;

function cellOf(value: unknown): Cell {
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  if (typeof value === "bigint") return Number(value);
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (value instanceof Date) return (value.toJSON() as string | null)?.replace(/T00:00:00.000Z$/, "") ?? "#NUM!";
  return value === null || value === undefined ? null : "#VALUE!";
}

const damaged = (): never => {
  throw new InputError("The Parquet file is damaged, incomplete or encrypted. Write it again, or save it as CSV.");
};

/** The columns' names are line 0, so that a line is a row's number from 1. */
export async function openParquet(source: FileSource, pace: Pace): Promise<RowSource> {
  const [{ parquetScan, parquetSchema }, { compressors }] = await Promise.all([
    import("hyparquet"),
    import("hyparquet-compressors"),
  ]);
  const file = (await allBytes(source, pace)).buffer;
  const { scan, names } = await parquetScan({ file, compressors })
    .then((scan) => ({ scan, names: parquetSchema(scan.metadata).children.map(({ element }) => String(element.name)) }))
    .catch(damaged);
  checkTableSize("The table", 1, names.length);
  const count = scan.ranges.at(-1)?.rowEnd ?? 0;
  const step = Math.ceil(BATCH_CELLS / Math.max(1, names.length));

  async function* rowsAt(paced: Pace): AsyncGenerator<FileRow[]> {
    yield [{ line: 0, cells: names }];
    for (const { rowStart, rowEnd } of scan.ranges) {
      const columns: ArrayLike<unknown>[] = [];
      for (const column of names) {
        const values = await (async () => scan.readColumn({ column, rowStart, rowEnd }))().catch(damaged);
        if (values.length !== rowEnd - rowStart) damaged();
        columns.push(values);
        await paced(rowStart / count);
      }
      for (let from = rowStart; from < rowEnd && names.length > 0; from += step) {
        yield Array.from({ length: Math.min(step, rowEnd - from) }, (_, i) => ({
          line: from + i + 1,
          cells: columns.map((values) => cellOf(values[from + i - rowStart])),
        }));
        await paced(from / count);
      }
    }
  }

  const sampler = new Sampler();
  for await (const batch of rowsAt(() => pace(0))) if (sampler.add(batch)) break;
  return {
    sample: sampler.rows,
    separator: null,
    isHeaded: true,
    sheets: [],
    sheet: null,
    notes: [],
    expectedRows: () => count + 1,
    mostRows: () => Promise.resolve(count + 1),
    batches: () => rowsAt(pace),
    place: (line, column) =>
      (line === 0 ? "the header" : `row ${line}`) + (column === undefined ? "" : `, column ${column + 1}`),
  };
}

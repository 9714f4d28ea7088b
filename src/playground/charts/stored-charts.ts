import type { Area, Chart, Series } from "../../workbook/workbook";
import { areaOfName, bookNames, nameFor } from "../names/defined-names";
import { newId } from "../new-id";
import type { Spreadsheet } from "../sheets/spreadsheet";
import type { DefinedName } from "../stored/format";

/** A chart with `Place` for each of its ranges. */
export interface ChartOver<Place> extends Omit<Chart, "categories" | "series" | "position"> {
  readonly categories: Place;
  readonly position: Place;
  readonly series: readonly (Omit<Series, "values"> & { readonly values: Place })[];
}

export function withPlaces<From, To>(chart: ChartOver<From>, convert: (place: From) => To): ChartOver<To> {
  const series = chart.series.map((one) => ({ ...one, values: convert(one.values) }));
  return { ...chart, categories: convert(chart.categories), position: convert(chart.position), series };
}

function storedCharts({ book }: Spreadsheet): ChartOver<string>[] {
  return (book.getWorkbook().getCustomMetadata()?.charts as ChartOver<string>[] | undefined) ?? [];
}

/** Keeps a sheet's charts with the book. Each range is held by a hidden name, which follows edits. Define those next. */
export function storeCharts(spreadsheet: Spreadsheet, sheet: string, charts: readonly Chart[]): DefinedName[] {
  const names: DefinedName[] = [];
  const stored = charts.map((chart) =>
    withPlaces(chart, (span) => {
      const name = `Comeasure_chart_${newId()}`;
      names.push(nameFor(name, { ...span, sheet }, true));
      return name;
    }),
  );
  const model = spreadsheet.book.getWorkbook();
  model.setCustomMetadata({ ...model.getCustomMetadata(), charts: [...storedCharts(spreadsheet), ...stored] });
  return names;
}

/** The charts that stand on a sheet. A range whose cells are gone is null. */
export function chartsOn(spreadsheet: Spreadsheet, sheet: string): ChartOver<Area | null>[] {
  const stored = storedCharts(spreadsheet);
  const names = stored.length > 0 ? bookNames(spreadsheet) : undefined;
  return stored
    .map((chart) => withPlaces(chart, (name) => areaOfName(spreadsheet, names?.get(name.toLowerCase()))))
    .filter(({ position }) => position?.sheet === sheet);
}

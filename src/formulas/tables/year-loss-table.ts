import { checkHeadings } from "../../cells/guards";
import { optionWords, wholeNumber } from "../../cells/kinds/kind";
import { checkSpillSize, checkTableSize } from "../../cells/limits";
import { faultAt } from "../../engine/errors";
import { largestOccurrences, yearSums } from "../../engine/events/long-list";
import { groupOccurrences } from "../../engine/events/occurrences";
import { arg, opt, say } from "../../engine/faults";
import { defineFunction } from "../definition";
import { LIST_KINDS, readLongList, samplesPerYear } from "./event-list";
import { headedBlock } from "./headed-block";

const { years, units, losses, events, samples, sampleCount } = LIST_KINDS;

export const YEARLOSSTABLE = defineFunction({
  name: "YEARLOSSTABLE",
  summary:
    "Turns a catastrophe model's list of events into a scenario table with a row for every year. Given a handle, it returns a handle.",
  result:
    "A scenario table under a header, with 0 for a year without events. With the option `largest`, a year keeps only its largest event, which is the sum of the rows that share a name in `events`.",
  args: {
    years,
    units,
    losses,
    yearCount: wholeNumber("The number of years simulated, counting those with no event."),
    samples,
    sampleCount,
    options: optionWords(`"largest" to keep only each year's largest event`),
    events,
  },
  example: { years: [[1], [1], [3]], units: [["Wind"], ["Wind"], ["Quake"]], losses: [[3], [5], [4]], yearCount: 3 },
  cost: (given, sizes) => given + sizes.yearCount.value * (sizes.sampleCount.value || 1) * sizes.losses.columns,
  returns: "table",
  compute(args, call) {
    const keepsLargest = args.options.has("largest");
    if (keepsLargest && args.units && !args.events) {
      throw faultAt(
        "options",
        say`${opt("largest")} needs to know which rows are one event.`,
        say`Give ${arg("events")}, or leave ${arg("units")} out and give ${arg("losses")} a column for each unit.`,
      );
    }
    const rows = args.yearCount * samplesPerYear(args);
    checkTableSize(args.samples ? "sampleCount" : "yearCount", rows, args.losses.table.units);
    const list = readLongList(args);
    checkTableSize("units", rows, list.names.length);
    checkSpillSize(rows + 1, list.names.length, call);
    if (!keepsLargest) return headedBlock(list.names, yearSums(list.losses, list.keys.yearOf, rows));
    if (!args.options.has("asis")) checkHeadings(args.losses);
    return headedBlock(list.names, largestOccurrences(list.losses, groupOccurrences(list.keys), rows));
  },
});

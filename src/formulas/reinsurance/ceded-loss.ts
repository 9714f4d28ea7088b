import { keptRows } from "../../cells/alignment";
import { type Block, BlockPacker } from "../../cells/block";
import { lossOptions } from "../../cells/kinds/kind";
import { probabilityColumn, scenarioRange } from "../../cells/kinds/tables";
import { checkSpillSize } from "../../cells/limits";
import { headingFor } from "../../cells/results";
import { cede, type Cession } from "../../engine/reinsurance/cession";
import type { Table } from "../../engine/scenarios/table";
import { defineFunction } from "../definition";
import { LOSSES, TREATIES } from "../example-data";
import { readProgramme, treatyTable } from "./read-programme";

export const CEDEDLOSS = defineFunction({
  name: "CEDEDLOSS",
  summary: "What each reinsurance treaty pays in each scenario. Given a handle, it returns a handle.",
  result:
    "A scenario table with a column for each treaty, or with the option `byunit`, for each unit. See [Reinsurance](reinsurance.md).",
  args: {
    range: scenarioRange,
    treaties: treatyTable,
    probs: probabilityColumn,
    options: lossOptions('"labels", or "byunit" to split the payments by unit instead of by treaty'),
  },
  example: { range: LOSSES, treaties: TREATIES },
  cost: (given, { treaties }) => given * treaties.rows,
  returns: "table",
  compute({ range: scenarios, treaties: table, options }, call) {
    const { portfolio, names, range, filled, counted } = scenarios;
    const treaties = readProgramme(scenarios, table);
    const byUnit = options.has("byunit");
    const headings = byUnit ? names : treaties.map(({ name }) => name);
    const header = range.headerRow >= 0 || options.has("labels") ? [headings.map(headingFor)] : [];
    checkSpillSize(header.length + filled.dataRows, headings.length, call);
    // A row of probability 0 has no say in the attachments, but it is paid like any other.
    const gross = keptRows(range.table, { dataRows: filled.dataRows, kept: null });
    const cessions = cede(portfolio, treaties).map((cession) => (counted.kept ? cession.on(gross) : cession));
    return packed(header, byUnit ? gradients(gross, cessions) : payments(gross, cessions), filled.kept);
  },
});

function payments({ rows }: Table, cessions: readonly Cession[]): Table {
  const units = cessions.length;
  const values = new Float64Array(rows * units);
  cessions.forEach((cession, k) => cession.payments.forEach((payment, i) => (values[i * units + k] = payment)));
  return { rows, units, values };
}

function gradients(gross: Table, cessions: readonly Cession[]): Table {
  const values = new Float64Array(gross.rows * gross.units);
  for (const cession of cessions) cession.addGradients(values, 1);
  return { ...gross, values };
}

/** The rows that are not in `kept` stay, as blanks, so that the result lines up with the gross table. */
function packed(header: readonly string[][], { rows, units, values }: Table, kept: Uint32Array | null): Block {
  const packer = new BlockPacker(header.length + rows, units);
  packer.add(header);
  for (let row = 0, next = 0; row < rows; row++) {
    const isKept = !kept || kept[next] === row;
    if (isKept) next++;
    packer.add([isKept ? values.subarray(row * units, (row + 1) * units) : []]);
  }
  return packer.finish();
}

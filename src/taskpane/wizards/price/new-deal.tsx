import { Button, Field, Select } from "@fluentui/react-components";
import { TableCursor20Regular } from "@fluentui/react-icons";
import { type ReactNode, useCallback } from "react";
import { InputError } from "../../../engine/errors";
import { areaAddress } from "../../../workbook/address";
import type { Area } from "../../../workbook/workbook";
import { usePane, useSource } from "../../controls/pane";
import { DataTable } from "../../parts/data-table";
import { Hint } from "../../parts/page";
import { sourceLabel, unitsOf } from "../../book/source";
import { useAction, useResult, type Work } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";
import { headed } from "../../reports/report";
import { DEAL_PRICES, FAMILIES, priceDeal, type Prices, unitAt } from "./pricing";

const [NONE, ELSEWHERE] = ["none", "elsewhere"];

interface Props {
  readonly deal: Area | null;
  readonly prices: Prices | undefined;
  readonly onChange: (deal: Area | null) => void;
}

export function NewDeal({ deal, prices, onChange }: Props): ReactNode {
  const source = useSource();
  const { workbook } = usePane();
  const units = unitsOf(source);
  const unit = unitAt(source, deal);
  const choosing = useAction();
  const task = useCallback((work: Work) => priceDeal(prices!, prices!.settings.deal!, work), [prices]);
  const pricing = useResult(deal && prices?.settings.deal === deal ? task : null);

  async function takeSelection(): Promise<void> {
    const area = await workbook.selection();
    if (area.columns > 1) throw new InputError("Select one column, with the deal's loss in each scenario.");
    const { row, rows } = await (area.rows === 1 ? workbook.regionAround(area) : workbook.resolve(areaAddress(area)));
    onChange({ ...area, row, rows });
  }

  return (
    <>
      <Field
        label="The deal's losses"
        hint={
          unit ? `${unit.name} is left out of the book above.` : "A column with the same scenarios, in the same order."
        }
      >
        <Select
          select={{ style: { minWidth: 0 } }}
          value={unit ? units.findIndex(({ name }) => name === unit.name) : deal ? ELSEWHERE : NONE}
          onChange={(_, { value }) => onChange(units[Number(value)]?.area ?? null)}
        >
          <option value={NONE}>No deal</option>
          {deal && !unit && <option value={ELSEWHERE}>{sourceLabel({ area: deal })}</option>}
          {units.map(({ name }, k) => (
            <option key={k} value={k}>
              {name}
            </option>
          ))}
        </Select>
      </Field>
      <Button icon={<TableCursor20Regular />} onClick={() => choosing.run(takeSelection)}>
        Use the selected column
      </Button>
      <WorkStatus work={choosing} label="Reading the column" />
      <WorkStatus work={pricing} label="Pricing the deal" />
      {pricing.value && (
        <>
          <DataTable
            label="The deal's price"
            stale={pricing.busy}
            columns={headed("View", ...Object.keys(DEAL_PRICES))}
            rows={pricing.value.map((row, k) => [FAMILIES[k].heading, ...row])}
          />
          {Object.entries(DEAL_PRICES).map(([label, meaning]) => (
            <Hint key={label}>
              <strong>{label}:</strong> {meaning}
            </Hint>
          ))}
          <Hint>These take every claim as paid in full, whatever the assets.</Hint>
        </>
      )}
    </>
  );
}

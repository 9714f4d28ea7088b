import { Button, Field, Select } from "@fluentui/react-components";
import { TableCursor20Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { InputError } from "../../../engine/errors";
import { sourceLabel, unitColumns } from "../../book/source";
import { plainSource, selectedTable } from "../../book/survey";
import { PreviewStatus } from "../../controls/findings";
import { usePane, useSource, useTable } from "../../controls/pane";
import { RangeNotices } from "../../controls/table-field";
import { DataTable } from "../../parts/data-table";
import { Notice } from "../../parts/notice";
import { NumberField } from "../../parts/number-field";
import { amountFormat, percent } from "../../parts/numbers";
import { Hint, SideBySide } from "../../parts/page";
import { headed } from "../../reports/report";
import { useAction, type WorkState } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";
import {
  BELOW_EXPECTED_LOSS,
  DEAL_PRICES,
  type DealPrices,
  type DealQuote,
  FIXED_ASSETS,
  judgeQuote,
  OUTSIDE_DEAL,
  quoteProblems,
  RISKLESS_SHARE,
  unitAt,
  WHAT_IS_HELD,
} from "./deal";
import { PRICE_FAMILIES } from "./pricing";

const NO_DEAL = "none";

interface ChoiceProps {
  /** A unit's id, or `OUTSIDE_DEAL`. */
  readonly deal: string | null;
  readonly onChange: (deal: string | null) => void;
}

export function DealChoice({ deal, onChange }: ChoiceProps): ReactNode {
  const source = useSource();
  const { workbook } = usePane();
  const [outside, setOutside] = useTable(OUTSIDE_DEAL);
  const units = unitColumns(source);
  const unit = units.find(({ id }) => id === deal);
  const choosing = useAction();

  async function takeSelection(): Promise<void> {
    const { column, columns } = await workbook.selection();
    if (columns > 1) throw new InputError("Select one column, with the deal's loss in each scenario.");
    const area = { ...(await selectedTable(workbook)), column, columns };
    const own = unitAt(source, area);
    setOutside(own ? null : await plainSource(workbook, area));
    onChange(own?.id ?? OUTSIDE_DEAL);
  }

  return (
    <>
      <Field
        label="The deal's losses"
        hint={
          unit
            ? `${unit.name} is left out of the book above.`
            : "A column with the table's scenarios, in the same order and with the same sign."
        }
      >
        <Select
          select={{ style: { minWidth: 0 } }}
          value={deal ?? NO_DEAL}
          onChange={(_, { value }) => onChange(value === NO_DEAL ? null : value)}
        >
          <option value={NO_DEAL}>No deal</option>
          {deal && !unit && (
            <option value={deal}>{deal === OUTSIDE_DEAL && outside ? sourceLabel(outside) : "A missing column"}</option>
          )}
          {units.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </Select>
      </Field>
      <Button icon={<TableCursor20Regular />} onClick={() => choosing.run(takeSelection)}>
        Use the selected column
      </Button>
      <WorkStatus work={choosing} label="Reading the column" />
      {deal === OUTSIDE_DEAL && <RangeNotices slot={OUTSIDE_DEAL} />}
    </>
  );
}

interface ResultProps {
  readonly pricing: WorkState<DealPrices>;
  readonly quote: DealQuote;
  readonly onQuote: (quote: DealQuote) => void;
}

export function DealResults({ pricing, quote, onQuote }: ResultProps): ReactNode {
  const problems = quoteProblems(quote);
  const deal = pricing.value;
  return (
    <>
      <SideBySide>
        <NumberField
          label="Quoted premium"
          problem={problems.premium}
          value={quote.premium}
          onChange={(premium) => onQuote({ ...quote, premium })}
        />
        <NumberField
          label="Expenses"
          percent
          placeholder="% of premium"
          problem={problems.expenses}
          value={quote.expenses}
          onChange={(expenses) => onQuote({ ...quote, expenses })}
        />
      </SideBySide>
      <PreviewStatus work={pricing} label="Pricing the deal" />
      {deal && (
        <>
          <DealFinding deal={deal} quote={Object.keys(problems).length > 0 ? null : quote} />
          <DataTable
            label="The deal's price"
            stale={pricing.busy}
            columns={headed("View", ...Object.keys(DEAL_PRICES))}
            rows={deal.byFamily.map((row, k) => [PRICE_FAMILIES[k].heading, ...row])}
          />
          <Hint>{WHAT_IS_HELD}</Hint>
          {Object.entries(DEAL_PRICES).map(([label, meaning]) => (
            <Hint key={label}>
              <strong>{label}:</strong> {meaning}
            </Hint>
          ))}
        </>
      )}
    </>
  );
}

function DealFinding({ deal, quote }: { readonly deal: DealPrices; readonly quote: DealQuote | null }): ReactNode {
  const { keepsTarget, addedLoss, addedAssets, of } = deal;
  const verdict = quote && judgeQuote(deal, quote);
  const amount = amountFormat([keepsTarget, addedLoss, verdict?.net]);
  const isFixed = typeof of.terms.assets === "number";
  return (
    <>
      <Notice intent="info">
        To keep the target return, charge at least <strong>{amount(keepsTarget)}</strong> after expenses. The deal adds{" "}
        {amount(addedLoss)} to the expected loss, and {amount(addedAssets)} to the assets.
      </Notice>
      {isFixed && <Notice intent="warning">That is too low a guide, since {FIXED_ASSETS}</Notice>}
      {!isFixed && addedLoss - addedAssets > RISKLESS_SHARE * Math.abs(addedLoss) && (
        <Notice intent="warning">Take care, since {BELOW_EXPECTED_LOSS}</Notice>
      )}
      {verdict && (
        <Notice intent={verdict.isEnough && !isFixed ? "success" : "warning"}>
          The quote leaves {amount(verdict.net)} after expenses, and{" "}
          {verdict.earned === ""
            ? "the deal then needs no capital"
            : `earns ${percent(verdict.earned)} on marginal capital of ${amount(verdict.capital)}`}
          .{" "}
          <strong>
            {verdict.isEnough ? "It meets the target." : `It is ${amount(keepsTarget - verdict.net)} short.`}
          </strong>
        </Notice>
      )}
    </>
  );
}

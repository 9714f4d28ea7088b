import { Field, Select } from "@fluentui/react-components";
import { type ReactNode, useCallback } from "react";
import type { Setting } from "../../book/memory";
import { usePane, useSetting, useSource, useTable } from "../../controls/pane";
import { type Reopen, reopenRange, reopenTable } from "../../controls/reopen";
import { NumberField } from "../../parts/number-field";
import { Fold, SideBySide, Stack } from "../../parts/page";
import { ReportPage } from "../../reports/report-page";
import { readArea } from "../../sheets/saved-source";
import { useResult, type Work } from "../../work/use-work";
import { dealColumn, type DealQuote, OUTSIDE_DEAL, priceDeal, quoteProblems, unitAt } from "./deal";
import { DEAL_LABELS } from "./deal-cells";
import { DealChoice, DealResults } from "./new-deal";
import { PriceResults } from "./price-results";
import { priceSheet, readPriceTerms } from "./price-sheet";
import { bookWithout, priceBook, type PriceTerms, targetProblem } from "./pricing";

const LEVELS = ["1 in 100", "1 in 200", "1 in 250", "1 in 1000"];
const [LARGEST, AMOUNT] = ["Every scenario", "An amount"];

const TERMS: Setting<PriceTerms> = { key: "price.terms", initial: { target: 0.1, assets: null } };
/** A unit's id, or `OUTSIDE_DEAL`. */
const DEAL: Setting<string | null> = { key: "price.deal", initial: null };
const QUOTE: Setting<DealQuote> = { key: "price.quote", initial: { premium: null, expenses: null } };

export const reopen: Reopen = async (saved, session) => {
  const { workbook, memory, tables } = session;
  const area = await readArea(workbook, saved, DEAL_LABELS.deal).catch(() => null);
  const source = await reopenTable(saved, session, { setApart: area });
  if (!source) return;
  const unit = area && unitAt(source, area);
  if (area && !unit) await reopenRange(saved, session, OUTSIDE_DEAL, DEAL_LABELS.deal);
  else tables.set(OUTSIDE_DEAL, null);
  // A deal whose cells have been deleted stays chosen, so that the pane says that it is missing.
  const hasDeal = saved.values(DEAL_LABELS.deal).length > 0;
  memory.set(DEAL, unit?.id ?? (hasDeal ? OUTSIDE_DEAL : null), source.id);
  memory.set(TERMS, readPriceTerms(saved), source.id);
  const quote = { premium: saved.number(DEAL_LABELS.premium), expenses: saved.number(DEAL_LABELS.expenses) };
  memory.set(QUOTE, quote, source.id);
};

export default function PriceWizard(): ReactNode {
  const source = useSource();
  const { workbook } = usePane();
  const [terms, setTerms] = useSetting(TERMS, source.id);
  const [deal, setDeal] = useSetting(DEAL, source.id);
  const [quote, setQuote] = useSetting(QUOTE, source.id);
  const [outside] = useTable(OUTSIDE_DEAL);
  const unready = targetProblem(terms.target) ?? (Number.isNaN(terms.assets) ? "Type the assets." : undefined);

  const task = useCallback((work: Work) => priceBook(bookWithout(source, deal), terms, work), [source, deal, terms]);
  const pricing = useResult(unready ? null : task);
  const prices = pricing.busy ? undefined : pricing.value;
  const dealTask = useCallback(
    (work: Work) => priceDeal(prices!, dealColumn(source, deal!, outside), work),
    [prices, source, deal, outside],
  );
  const dealPricing = useResult(prices && deal ? dealTask : null);

  return (
    <ReportPage
      title="What should each unit charge?"
      intro="One return on capital sets the whole book's premium. Five views of risk then share it out, each in its own way."
      inputs={<TermFields terms={terms} onChange={setTerms} />}
      preview={pricing}
      doing="Pricing"
      alsoNeeds={[dealPricing]}
      unready={unready ?? (deal ? (Object.values(quoteProblems(quote))[0] ?? dealPricing.error) : undefined)}
      results={(figures, isStale) => <PriceResults prices={figures} stale={isStale} />}
      sheet={(figures) => priceSheet(workbook, figures, dealPricing.value, quote)}
    >
      <Fold title="A new deal" startOpen={deal !== null}>
        <DealChoice deal={deal} onChange={setDeal} />
        {deal && <DealResults pricing={dealPricing} quote={quote} onQuote={setQuote} />}
      </Fold>
    </ReportPage>
  );
}

function TermFields({ terms, onChange }: { terms: PriceTerms; onChange: (terms: PriceTerms) => void }): ReactNode {
  const { target, assets } = terms;
  return (
    <Stack>
      <SideBySide>
        <NumberField
          label="Target return"
          percent
          problem={targetProblem(target)}
          value={target}
          onChange={(value) => onChange({ assets, target: value })}
        />
        <Field label="Assets cover">
          <Select
            style={{ minWidth: 0 }}
            select={{ style: { minWidth: 0 } }}
            value={typeof assets === "number" ? AMOUNT : (assets ?? LARGEST)}
            onChange={(_, { value }) =>
              onChange({ target, assets: value === AMOUNT ? NaN : value === LARGEST ? null : value })
            }
          >
            {[...new Set([LARGEST, ...LEVELS, typeof assets === "string" ? assets : AMOUNT, AMOUNT])].map((label) => (
              <option key={label}>{label}</option>
            ))}
          </Select>
        </Field>
      </SideBySide>
      {typeof assets === "number" && (
        <NumberField
          label="Assets"
          hint="Premium and capital together."
          value={assets}
          onChange={(value) => onChange({ target, assets: value ?? NaN })}
        />
      )}
    </Stack>
  );
}

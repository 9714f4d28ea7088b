import { Field, Select } from "@fluentui/react-components";
import { type ReactNode, useCallback, useState } from "react";
import { usePane, useSource } from "../../controls/pane";
import { InsertSheet } from "../../controls/insert-sheet";
import { NumberField } from "../../parts/number-field";
import { Fold, Page, Row, Stack } from "../../parts/page";
import { useResult, type Work } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";
import { PreviewStatus } from "../../controls/findings";
import type { WizardProps } from "../wizard";
import { NewDeal } from "./new-deal";
import { PriceResults } from "./price-results";
import { priceSheet, readPriceSettings } from "./price-sheet";
import { price, type PriceSettings, targetProblem } from "./pricing";

const LEVELS = ["1 in 100", "1 in 200", "1 in 250", "1 in 1000"];
const [LARGEST, AMOUNT] = ["Every scenario", "An amount"];

export default function PriceWizard({ saved }: WizardProps): ReactNode {
  const { workbook } = usePane();
  const reading = useResult(useCallback(() => readPriceSettings(workbook, saved), [workbook, saved]));
  const [first, setFirst] = useState<PriceSettings>();
  if (!first && reading.value) setFirst(reading.value);
  return first ? <Pricing first={first} /> : <WorkStatus work={reading} label="Reading the settings" />;
}

function Pricing({ first }: { readonly first: PriceSettings }): ReactNode {
  const source = useSource();
  const { workbook } = usePane();
  const [settings, setSettings] = useState(first);
  const { target, assets, deal } = settings;
  const change = (part: Partial<PriceSettings>): void => setSettings((now) => ({ ...now, ...part }));
  const isReady = !targetProblem(target) && !Number.isNaN(assets);
  const task = useCallback((work: Work) => price(source, settings, work), [source, settings]);
  const pricing = useResult(isReady ? task : null);

  const footer = (
    <InsertSheet
      label="Insert as live formulas"
      disabled={!isReady || Boolean(pricing.error)}
      build={async (work) => priceSheet(workbook, await task(work), work)}
    />
  );
  return (
    <Page
      title="What should each unit charge?"
      intro="One return on capital sets the whole book's premium. Five views of risk then share it out, each in its own way."
      footer={footer}
    >
      <Stack>
        <Row>
          <NumberField
            label="Target return"
            percent
            problem={targetProblem(target)}
            value={target}
            onChange={(value) => change({ target: value })}
          />
          <Field label="Assets cover">
            <Select
              style={{ minWidth: 0 }}
              select={{ style: { minWidth: 0 } }}
              value={typeof assets === "number" ? AMOUNT : (assets ?? LARGEST)}
              onChange={(_, { value }) => change({ assets: value === AMOUNT ? NaN : value === LARGEST ? null : value })}
            >
              {[...new Set([LARGEST, ...LEVELS, typeof assets === "string" ? assets : AMOUNT, AMOUNT])].map((label) => (
                <option key={label}>{label}</option>
              ))}
            </Select>
          </Field>
        </Row>
        {typeof assets === "number" && (
          <NumberField
            label="Assets"
            hint="Premium and capital together."
            value={assets}
            onChange={(value) => change({ assets: value ?? NaN })}
          />
        )}
      </Stack>
      <PreviewStatus work={pricing} label="Pricing" />
      {pricing.value && <PriceResults prices={pricing.value} stale={pricing.busy} />}
      <Fold title="A new deal" startOpen={deal !== null}>
        <NewDeal deal={deal} prices={pricing.value} onChange={(area) => change({ deal: area })} />
      </Fold>
    </Page>
  );
}

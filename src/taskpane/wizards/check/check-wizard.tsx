import { Field, Radio, RadioGroup } from "@fluentui/react-components";
import { type ReactNode, useCallback, useMemo, useState } from "react";
import { problemWith } from "../../book/choice";
import { MeasurePicker } from "../../controls/measure-picker";
import { usePane, useSource } from "../../controls/pane";
import { InsertSheet } from "../../controls/insert-sheet";
import { NumberField } from "../../parts/number-field";
import { Fold, Hint, Page, Stack } from "../../parts/page";
import { unitsOf } from "../../book/source";
import { useResult, type Work } from "../../work/use-work";
import { PreviewStatus } from "../../controls/findings";
import { Verdicts } from "../../reports/verdicts";
import type { WizardProps } from "../wizard";
import { checkSheet, readOwnFigures, readStep } from "./check-sheet";
import { adviceOnDiffering, check, type CheckRequest, inUnitOrder, stepProblem, USUAL_STEP } from "./checking";
import { HeatMap } from "./heat-map";
import { OwnFigureFields } from "./own-figures";
import { StepPlot } from "./step-plot";

export default function CheckWizard({ saved }: WizardProps): ReactNode {
  const source = useSource();
  const { workbook, measure, setMeasure } = usePane();
  const [figures, setFigures] = useState(() => readOwnFigures(saved, source));
  const [isOwn, setIsOwn] = useState(figures.size > 0);
  const [step, setStep] = useState<number | null>(() => readStep(saved) ?? USUAL_STEP);

  const own = useMemo(() => (isOwn ? inUnitOrder(source, figures) : null), [isOwn, source, figures]);
  const missing = unitsOf(source).find((_, k) => own && !Number.isFinite(own[k]));
  const request = useMemo<CheckRequest | null>(
    () =>
      problemWith(measure) || stepProblem(step) || own?.some((figure) => !Number.isFinite(figure))
        ? null
        : { source, choice: measure, step: step!, own },
    [source, measure, step, own],
  );
  const task = useCallback(async (work: Work) => ({ of: request!, report: await check(request!, work) }), [request]);
  const checking = useResult(request && task);
  const result = checking.value;

  const footer = (
    <>
      {missing && <Hint>Type your figure for {missing.name}, even if it is 0.</Hint>}
      <InsertSheet
        label="Insert as live formulas"
        disabled={!request || Boolean(checking.error)}
        build={(work) => checkSheet(workbook, request!, work)}
      />
    </>
  );
  return (
    <Page
      title="Does the allocation hold up?"
      intro="We shrink and grow each unit a little, and measure the whole again. A marginal allocation matches the change."
      footer={footer}
    >
      <MeasurePicker value={measure} onChange={setMeasure} />
      <Field label="Figures to check">
        <RadioGroup
          layout="horizontal"
          value={isOwn ? "own" : "ours"}
          onChange={(_, data) => setIsOwn(data.value === "own")}
        >
          <Radio value="ours" label="Comeasure's" />
          <Radio value="own" label="My own" />
        </RadioGroup>
      </Field>
      {isOwn && <OwnFigureFields figures={figures} onChange={setFigures} />}
      <PreviewStatus work={checking} label="Checking" />
      {result && (
        <Stack>
          <Verdicts report={result.report} stale={checking.busy} ifDiffers={adviceOnDiffering(result.of)} />
        </Stack>
      )}
      <Fold title="The gap and the step" startOpen>
        <NumberField
          label="Step"
          hint="How much each unit is shrunk and grown."
          percent
          problem={stepProblem(step)}
          value={step}
          onChange={setStep}
        />
        {result && <StepPlot request={result.of} />}
      </Fold>
      <Fold title="When one unit grows, who pays?">
        <HeatMap />
      </Fold>
    </Page>
  );
}

import { Field, Radio, RadioGroup } from "@fluentui/react-components";
import { type ReactNode, useCallback } from "react";
import { problemWith } from "../../book/choice";
import type { Setting } from "../../book/memory";
import { perUnit, unitColumns } from "../../book/source";
import { Warnings } from "../../controls/findings";
import { MeasurePicker } from "../../controls/measure-picker";
import { usePane, useSetting, useSource } from "../../controls/pane";
import { type Reopen, reopenMeasure, reopenTable } from "../../controls/reopen";
import { NumberField } from "../../parts/number-field";
import { Fold, Hint, Stack } from "../../parts/page";
import { ReportPage } from "../../reports/report-page";
import { Verdicts } from "../../reports/verdicts";
import { useResult, type Work } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";
import { SelectedFigures } from "../selected-figures";
import { UnitBoxes } from "../unit-boxes";
import { checkSheet, readCheckChoices } from "./check-sheet";
import {
  adviceOnDiffering,
  AVERAGED_MEASURES,
  type CheckChoices,
  checkEachStep,
  runCheck,
  stepProblem,
  USUAL_STEP,
  warningsOn,
} from "./checking";
import { HeatMap } from "./heat-map";
import { StepPlot } from "./step-plot";

const CHOICES: Setting<CheckChoices> = {
  key: "check.choices",
  initial: { step: USUAL_STEP, isOwn: false, figures: {} },
};

export const reopen: Reopen = async (saved, session) => {
  await reopenMeasure(saved, session);
  const source = await reopenTable(saved, session);
  if (source) session.memory.set(CHOICES, readCheckChoices(saved, source), source.id);
};

export default function CheckWizard(): ReactNode {
  const source = useSource();
  const { workbook, measure, setMeasure } = usePane();
  const [choices, setChoices] = useSetting(CHOICES, source.id);
  const { step, isOwn, figures } = choices;
  const missing = isOwn ? unitColumns(source).find(({ id }) => !Number.isFinite(figures[id])) : undefined;
  const unready = missing ? `Type your figure for ${missing.name}, even if it is 0.` : stepProblem(step);

  const task = useCallback(
    (work: Work) =>
      runCheck(
        { source, choice: measure, step: step!, own: isOwn ? perUnit(source, figures).map(Number) : null },
        work,
      ),
    [source, measure, step, isOwn, figures],
  );
  const checking = useResult(unready || problemWith(measure) ? null : task);
  const request = checking.value?.of;
  const warn = useCallback((work: Work) => warningsOn(request!, work), [request]);
  const warning = useResult(request ? warn : null);
  const sweep = useCallback((work: Work) => checkEachStep(request!, work), [request]);
  const sweeping = useResult(request ? sweep : null);

  const setFigures = (typed: CheckChoices["figures"]): void => setChoices({ ...choices, figures: typed });
  const inputs = (
    <>
      <MeasurePicker value={measure} onChange={setMeasure} />
      <Field label="Figures to check">
        <RadioGroup
          layout="horizontal"
          value={isOwn ? "own" : "ours"}
          onChange={(_, data) => setChoices({ ...choices, isOwn: data.value === "own" })}
        >
          <Radio value="ours" label="Comeasure's" />
          <Radio value="own" label="My own" />
        </RadioGroup>
      </Field>
      {isOwn && (
        <Stack>
          <SelectedFigures label="Take them from the selection" argument="allocation" onRead={setFigures} />
          <UnitBoxes
            label="Your figures"
            source={source}
            columns={[{ heading: "Your figure", lead: "Your figure for", entries: figures, onChange: setFigures }]}
          />
        </Stack>
      )}
    </>
  );
  return (
    <ReportPage
      title="Does the allocation hold up?"
      intro="We shrink and grow each unit a little, and measure the whole again. A marginal allocation matches the change."
      inputs={inputs}
      preview={checking}
      doing="Checking"
      alsoNeeds={[sweeping]}
      unready={unready}
      sheet={(checked, work) => checkSheet(workbook, checked, sweeping.value!, work)}
      results={({ of, report }, isStale) => (
        <Stack>
          <Verdicts report={report} stale={isStale} ifDiffers={adviceOnDiffering(of)} />
          {AVERAGED_MEASURES.includes(of.choice.name) && (
            <Hint>
              On a sample, VaR is averaged over the totals near it. One scenario's differences would be mostly noise.
            </Hint>
          )}
          <Warnings warnings={warning.value} />
        </Stack>
      )}
    >
      <Fold title="The gap and the step" startOpen>
        <NumberField
          label="Step"
          hint="How much each unit is shrunk and grown."
          percent
          problem={stepProblem(step)}
          value={step}
          onChange={(typed) => setChoices({ ...choices, step: typed })}
        />
        <WorkStatus work={sweeping} label="Trying other steps" />
        {sweeping.value && sweeping.value.length > 0 && <StepPlot checks={sweeping.value} />}
      </Fold>
      <Fold title="When one unit grows, who pays?">
        <HeatMap />
      </Fold>
    </ReportPage>
  );
}

import { Button, Field, Select } from "@fluentui/react-components";
import { Add16Regular } from "@fluentui/react-icons";
import { type ReactNode, useCallback, useMemo, useState } from "react";
import { DISTORTIONS } from "../../../engine/measures/distortions";
import { FIRST_MEASURE, isDistortion, problemWith } from "../../book/choice";
import { MeasurePicker } from "../../controls/measure-picker";
import { usePane, useSource } from "../../controls/pane";
import { InsertSheet } from "../../controls/insert-sheet";
import { Notice } from "../../parts/notice";
import { Hint, Page, Stack } from "../../parts/page";
import { unitNames } from "../../book/source";
import { useResult, type Work } from "../../work/use-work";
import { PreviewStatus } from "../../controls/findings";
import type { WizardProps } from "../wizard";
import { cede, type CessionRequest } from "./cession";
import { CessionResults } from "./cession-results";
import { readProgramme, reinsuranceSheet } from "./reinsurance-sheet";
import { isScaled } from "./slip";
import { blankDraft, type Draft, programmeProblem } from "./treaties";
import { TreatyCard } from "./treaty-card";

const UNITS = { "Whole amounts": 1, Thousands: 1e3, Millions: 1e6, Billions: 1e9 };

export default function ReinsuranceWizard({ saved }: WizardProps): ReactNode {
  const source = useSource();
  const { workbook, measure, setMeasure } = usePane();
  const choice = isDistortion(measure) ? measure : FIRST_MEASURE;
  const names = unitNames(source);
  const [programme, setProgramme] = useState(() => readProgramme(saved, names));
  const { drafts, unit, fault } = programme;
  const setDrafts = (next: readonly Draft[]): void => setProgramme({ unit, drafts: next });

  const unready = programmeProblem(programme, names);
  const request = useMemo<CessionRequest | null>(
    () => (unready || problemWith(choice) ? null : { ...programme, source, choice }),
    [unready, programme, source, choice],
  );
  const task = useCallback((work: Work) => cede(request!, work), [request]);
  const ceding = useResult(request && task);

  const footer = (
    <>
      {unready && <Hint>{unready}</Hint>}
      <InsertSheet
        label="Insert as live formulas"
        disabled={!request || Boolean(ceding.error)}
        build={async (work) => reinsuranceSheet(workbook, await task(work))}
      />
    </>
  );
  return (
    <Page
      title="Who gains from the reinsurance?"
      intro="Type each treaty as its slip reads. All apply side by side to a scenario's gross losses, so they are aggregate covers."
      footer={footer}
    >
      {fault && <Notice intent="error">{fault}</Notice>}
      <Stack>
        {drafts.map((draft, k) => (
          <TreatyCard
            key={draft.key}
            draft={draft}
            place={k}
            names={names}
            unit={unit}
            onChange={(change) => setDrafts(drafts.map((other) => (other === draft ? { ...draft, ...change } : other)))}
            onRemove={drafts.length > 1 ? () => setDrafts(drafts.filter((other) => other !== draft)) : undefined}
          />
        ))}
        <Button icon={<Add16Regular />} onClick={() => setDrafts([...drafts, blankDraft(drafts)])}>
          Add a treaty
        </Button>
      </Stack>
      {drafts.some(({ slip }) => isScaled(slip)) && (
        <Field label="The table's amounts are in">
          <Select value={unit} onChange={(_, { value }) => setProgramme({ drafts, unit: Number(value) })}>
            {Object.entries(UNITS).map(([label, value]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </Select>
        </Field>
      )}
      <MeasurePicker among={DISTORTIONS} value={choice} onChange={setMeasure} />
      <PreviewStatus work={ceding} label="Valuing the treaties" />
      {ceding.value && <CessionResults cession={ceding.value} stale={ceding.busy} />}
    </Page>
  );
}

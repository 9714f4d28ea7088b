import { type ReactNode, useCallback, useMemo } from "react";
import { DISTORTIONS } from "../../../engine/measures/distortions";
import { describe, FIRST_MEASURE, isDistortion, measureLabel, problemWith } from "../../book/choice";
import type { Setting } from "../../book/memory";
import { unitColumns } from "../../book/source";
import { MeasurePicker } from "../../controls/measure-picker";
import { usePane, useSetting, useSource } from "../../controls/pane";
import { type Reopen, reopenMeasure, reopenTable } from "../../controls/reopen";
import { Notice } from "../../parts/notice";
import { ReportPage } from "../../reports/report-page";
import {
  NO_TREATIES,
  placeOfUnit,
  statedTreaties,
  type TreatyDraft,
  type TreatySet,
  type UnitRef,
} from "../../treaties/drafts";
import { savedTreatySet } from "../../treaties/drafts-from-rows";
import { CardChoice, type DraftChange } from "../../treaties/treaty-card";
import { TreatyList } from "../../treaties/treaty-list";
import { useResult, type Work } from "../../work/use-work";
import { checkBySecant, valueCession } from "./cession";
import { CessionResults } from "./cession-results";
import { reinsuranceSheet } from "./reinsurance-sheet";

const TREATY_SET: Setting<TreatySet> = { key: "reinsurance.treaties", initial: NO_TREATIES };

export const reopen: Reopen = async (saved, session) => {
  await reopenMeasure(saved, session);
  const source = await reopenTable(saved, session);
  if (source)
    session.memory.set(
      TREATY_SET,
      savedTreatySet(saved, unitColumns(source), "gradient", session.memory.get(TREATY_SET)),
    );
};

function capField(units: readonly UnitRef[], { capUnit }: TreatyDraft, onChange: DraftChange): ReactNode {
  // A unit of an earlier table stays on offer until another is chosen.
  const offered = capUnit && placeOfUnit(units, capUnit) < 0 ? [...units, capUnit] : units;
  return (
    <CardChoice
      label="Capped at the loss of"
      value={String(capUnit ? placeOfUnit(offered, capUnit) : -1)}
      options={[["-1", "No cap"], ...offered.map(({ name }, k) => [String(k), name] as const)]}
      onChange={(k) => onChange({ capUnit: offered.map(({ id, name }) => ({ id, name }))[Number(k)] })}
    />
  );
}

export default function ReinsuranceWizard(): ReactNode {
  const source = useSource();
  const { workbook, measure, setMeasure } = usePane();
  const [set, setSet] = useSetting(TREATY_SET);
  const choice = isDistortion(measure) ? measure : FIRST_MEASURE;
  const units = useMemo(() => unitColumns(source), [source]);
  const treaties = useMemo(() => statedTreaties(set, units, "gradient"), [set, units]);
  const { scale } = set;
  const task = useMemo(
    () =>
      typeof treaties === "string" || problemWith(choice)
        ? null
        : (work: Work) => valueCession({ source, choice, treaties, scale }, work),
    [source, choice, treaties, scale],
  );
  const ceding = useResult(task);
  const cession = ceding.value;
  const check = useCallback((work: Work) => checkBySecant(cession!, work), [cession]);
  const checking = useResult(cession ? check : null);

  return (
    <ReportPage
      title="Whose growth does the cover protect?"
      intro="This splits the value of aggregate covers by gradient. For recoveries, cost and capital relief, start with Programme."
      inputs={
        <>
          <TreatyList
            value={set}
            onChange={setSet}
            units={units}
            use="gradient"
            fields={(...card) => capField(units, ...card)}
          />
          {choice !== measure && (
            <Notice intent="info">
              {describe(measure).title} is not a distortion, which this allocation needs. It uses {measureLabel(choice)}{" "}
              instead.
            </Notice>
          )}
          <MeasurePicker among={DISTORTIONS} value={choice} onChange={setMeasure} />
        </>
      }
      preview={ceding}
      doing="Valuing the treaties"
      alsoNeeds={[checking]}
      unready={typeof treaties === "string" ? treaties : undefined}
      sheet={(figures) => reinsuranceSheet(workbook, figures, checking.value ?? null)}
      results={(figures, isStale) => <CessionResults cession={figures} secant={checking} stale={isStale} />}
    />
  );
}

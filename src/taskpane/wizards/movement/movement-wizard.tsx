import { Checkbox, Link } from "@fluentui/react-components";
import { type ReactNode, useCallback } from "react";
import { problemWith } from "../../book/choice";
import type { Setting } from "../../book/memory";
import type { Source } from "../../book/source";
import { MeasurePicker } from "../../controls/measure-picker";
import { usePane, useSetting, useSource, useTable } from "../../controls/pane";
import { type Reopen, reopenMeasure, reopenTable } from "../../controls/reopen";
import { TableField } from "../../controls/table-field";
import { Notice } from "../../parts/notice";
import { Fold, Hint } from "../../parts/page";
import { ReportPage } from "../../reports/report-page";
import { useResult, type Work } from "../../work/use-work";
import { UnitBoxes } from "../unit-boxes";
import { listOf, MovementResults } from "./movement-results";
import { EARLIER_SUFFIX, movementSheet, readMovementSettings } from "./movement-sheet";
import { EARLIER_TABLE, growthRates, movementProblem, type MovementSettings, overlapOf, traceTables } from "./tracing";

const SETTINGS: Setting<MovementSettings> = { key: "movement.settings", initial: { isPaired: false, growth: {} } };

/** The settings are about one pair of tables. */
const scopeOf = (before: Source | null, after: Source): string => `${before?.id} ${after.id}`;

export const reopen: Reopen = async (saved, session) => {
  await reopenMeasure(saved, session);
  const before = await reopenTable(saved, session, { slot: EARLIER_TABLE, suffix: EARLIER_SUFFIX });
  const after = await reopenTable(saved, session);
  if (before && after) session.memory.set(SETTINGS, readMovementSettings(saved, after), scopeOf(before, after));
};

export default function MovementWizard(): ReactNode {
  const after = useSource();
  const { workbook, measure, setMeasure, setSource } = usePane();
  const [before, setBefore] = useTable(EARLIER_TABLE);
  const [settings, setSettings] = useSetting(SETTINGS, scopeOf(before, after));
  const unready = before
    ? (problemWith(measure) ?? movementProblem(before, after, settings))
    : "Choose the earlier table.";
  const task = useCallback(
    (work: Work) => traceTables({ before: before!, after, choice: measure, settings }, work),
    [before, after, measure, settings],
  );
  const inputs = (
    <>
      <TableField slot={EARLIER_TABLE} title="The earlier table" hint="Such as last quarter's run of the model." />
      {before && (
        <>
          <Link onClick={() => (setBefore(after), setSource(before))}>Swap the two tables</Link>
          <MeasurePicker value={measure} onChange={setMeasure} />
          <Comparison before={before} after={after} settings={settings} onChange={setSettings} />
        </>
      )}
    </>
  );
  return (
    <ReportPage
      title="Why did the allocation move?"
      intro="The table in use is the later one. Units are matched by name."
      inputs={inputs}
      preview={useResult(unready ? null : task)}
      doing="Comparing"
      unready={unready}
      sources={[before, after]}
      results={(movement, isStale) => <MovementResults movement={movement} stale={isStale} />}
      sheet={(movement) => movementSheet(workbook, movement)}
    />
  );
}

interface ComparisonProps {
  readonly before: Source;
  readonly after: Source;
  readonly settings: MovementSettings;
  readonly onChange: (settings: MovementSettings) => void;
}

function Comparison({ before, after, settings, onChange }: ComparisonProps): ReactNode {
  const { shared, opened, closed } = overlapOf(before, after);
  const setGrowth = (growth: MovementSettings["growth"]): void => onChange({ ...settings, growth });
  return (
    <>
      <Checkbox
        label="Both runs used the same random numbers"
        checked={settings.isPaired}
        onChange={(_, { checked }) => onChange({ ...settings, isPaired: checked === true })}
      />
      <Fold title="Growth in business" startOpen={growthRates(shared, settings) !== null}>
        <Hint>Such as the rise in premium. It tells more business from worse business. Empty is no growth.</Hint>
        <UnitBoxes
          label="Growth"
          source={shared}
          columns={[{ heading: "Growth", percent: true, entries: settings.growth, onChange: setGrowth }]}
        />
      </Fold>
      {opened.length + closed.length > 0 && (
        <Notice intent="warning">
          {closed.length > 0 && `Only in the earlier table, so taken as closed: ${listOf(closed)}. `}
          {opened.length > 0 && `Only in the later table, so taken as new: ${listOf(opened)}. `}
          If a unit was only renamed, give it one heading in both.
        </Notice>
      )}
    </>
  );
}

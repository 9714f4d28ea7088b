import { type ReactNode, useState } from "react";
import { problemWith } from "../../book/choice";
import { MeasurePicker } from "../../controls/measure-picker";
import { usePane, useSource } from "../../controls/pane";
import { InsertSheet } from "../../controls/insert-sheet";
import { Fold, Hint, Page } from "../../parts/page";
import type { SheetBuilder } from "../../sheets/sheet-builder";
import { sourceLabel } from "../../book/source";
import type { Work } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";
import { Divisions } from "../../controls/divisions";
import { Finding } from "../../controls/findings";
import type { WizardProps } from "../wizard";
import { boardSheet, readCapital } from "../../board/board-sheet";
import { capitalProblem, NO_CAPITAL } from "../../board/capital";
import { CapitalFields } from "./capital-fields";
import { allocate, contextOf, useAllocation, useContextOf } from "../../reports/allocation";
import { Results } from "./results";
import { WorstScenarios } from "./worst-scenarios";

export default function AllocateWizard({ saved }: WizardProps): ReactNode {
  const source = useSource();
  const { workbook, measure, setMeasure } = usePane();
  // One table's capital and profits must not pass to another.
  const table = sourceLabel(source);
  const [typed, setTyped] = useState(() => ({ table, settings: saved ? readCapital(saved, source) : NO_CAPITAL }));
  const settings = typed.table === table ? typed.settings : NO_CAPITAL;
  const allocating = useAllocation(source, measure);
  const allocation = allocating.value;
  const describing = useContextOf(allocation);
  // Figures for another table or measure must not stand beside these.
  const beside = describing.value?.of;
  const context =
    beside?.choice === allocation?.choice && beside?.amounts.join() === allocation?.amounts.join()
      ? describing.value
      : undefined;
  const unready = capitalProblem(source, settings);

  async function build(work: Work): Promise<SheetBuilder> {
    const current = context?.of.source === source && context.of.choice === measure;
    return boardSheet(
      workbook,
      current ? context : await contextOf(await allocate(source, measure, work), work),
      settings,
    );
  }

  const footer = (
    <>
      {unready && <Hint>{unready}</Hint>}
      <InsertSheet
        label="Insert as live formulas"
        disabled={Boolean(unready ?? problemWith(measure) ?? allocating.error)}
        build={build}
      />
    </>
  );
  return (
    <Page title="Which units drive the risk?" footer={footer}>
      <MeasurePicker value={measure} onChange={setMeasure} />
      {allocating.error ? (
        <Finding intent="error" message={allocating.error} />
      ) : (
        <WorkStatus work={allocating} label="Allocating" />
      )}
      {allocation && (
        <>
          <Results allocation={allocation} context={context} stale={allocating.busy} />
          {!allocating.busy && <WorkStatus work={describing} label="Working out the standard errors" />}
          {context?.warnings.map((warning) => (
            <Finding key={warning} intent="warning" message={warning} />
          ))}
          <Fold title="Booked capital and return" startOpen={settings.booked !== null || settings.profits.size > 0}>
            <CapitalFields
              allocation={allocation}
              settings={settings}
              onChange={(changed) => setTyped({ table, settings: changed })}
            />
          </Fold>
          <Fold title="Group units into divisions">
            <Divisions />
          </Fold>
          <Fold title="The worst scenarios">
            <WorstScenarios allocation={allocation} />
          </Fold>
        </>
      )}
    </Page>
  );
}

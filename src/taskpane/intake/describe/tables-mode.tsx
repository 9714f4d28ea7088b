import { Button } from "@fluentui/react-components";
import { type ReactNode, useCallback, useMemo, useSyncExternalStore } from "react";
import { scenariosIn, type Source, sourceLabel, unitNamesOf } from "../../book/source";
import { proposeSource, selectedTable } from "../../book/survey";
import { TableNotices } from "../../controls/table-notices";
import { SlotContext, usePane, useSetting } from "../../controls/pane";
import { countOf } from "../../parts/numbers";
import { Hint, Section } from "../../parts/page";
import { useAction, useResult, type Work } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";
import { CorrelationFields } from "./correlation-fields";
import type { ModeProps } from "./describe-frame";
import { JOINED_TABLES, joinedSheet, type JoinedTables, joiningProblem, joinTables, slotOf } from "./joined-tables";
import { JoiningPage } from "./joining-page";
import { MemberList } from "./member-list";
import { type MatrixMember, newMember } from "./members";

export function TablesMode(props: ModeProps): ReactNode {
  const { workbook, tables } = usePane();
  const [joining, setJoining] = useSetting(JOINED_TABLES);
  const { members, correlations } = joining;
  const change = (changes: Partial<JoinedTables>): void => setJoining({ ...joining, ...changes });
  const bySlot = useSyncExternalStore(tables.subscribe, () => tables.snapshot().sources);
  const sources = useMemo(() => members.map((member) => bySlot[slotOf(member)]), [members, bySlot]);
  const unready = joiningProblem(joining, sources);
  const join = useCallback(
    (work: Work) => joinTables(workbook, joining, sources as Source[], work),
    [workbook, joining, sources],
  );
  const joined = useResult(unready ? null : join);

  const reading = useAction();
  const add = (): void =>
    reading.run(async ({ signal }) => {
      const source = await proposeSource(workbook, await selectedTable(workbook), signal);
      const member = newMember(members, correlations, source.area.sheet);
      tables.set(slotOf(member), source);
      change({ members: [...members, member] });
    });
  const keep = (kept: MatrixMember[]): void => {
    for (const member of members) if (!kept.some(({ id }) => id === member.id)) tables.set(slotOf(member), null);
    change({ members: kept });
  };

  return (
    <JoiningPage
      {...props}
      copula={joining}
      onCopula={change}
      unready={unready}
      preview={joined}
      sheet={(figures) => joinedSheet(workbook, figures)}
    >
      <Section title="Tables">
        <Hint>
          Click a cell in each table of losses, and add it. Each keeps its rows whole, and is ranked by its total.
        </Hint>
        <MemberList
          noun="table"
          members={members}
          onChange={keep}
          fields={(member) => {
            const source = bySlot[slotOf(member)];
            return (
              source && (
                <SlotContext value={slotOf(member)}>
                  <Hint>
                    {sourceLabel(source)}: {countOf(scenariosIn(source), "scenario")} of{" "}
                    {unitNamesOf(source).join(", ")}
                  </Hint>
                  <div style={{ gridColumn: "1 / -1" }}>
                    <TableNotices source={source} />
                  </div>
                </SlotContext>
              )
            );
          }}
        />
        <Button onClick={add}>Add the selected table</Button>
        <WorkStatus work={reading} label="Reading the table" />
      </Section>
      <CorrelationFields
        label="Rank correlation"
        members={members}
        value={correlations}
        onChange={(next) => change({ correlations: next })}
      />
    </JoiningPage>
  );
}

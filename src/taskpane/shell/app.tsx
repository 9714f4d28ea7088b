import { FluentProvider, makeStyles } from "@fluentui/react-components";
import { Activity, type ReactNode, useCallback, useMemo, useState } from "react";
import type { Workbook } from "../../workbook/workbook";
import { FIRST_MEASURE } from "../book/choice";
import { type Pane, PaneContext } from "../controls/pane";
import { readFollowedMeasure } from "../sheets/measure-cells";
import type { SavedSheet } from "../sheets/saved-sheet";
import { readSource } from "../sheets/source-cells";
import type { Source } from "../book/source";
import { useRefreshAfterEdits } from "../controls/use-refresh";
import { WIZARDS } from "../wizards/list";
import { Navigation } from "./navigation";
import { ReopenBar } from "./reopen-bar";
import { THEMES, useColorScheme } from "./theme";
import { WizardFrame } from "./wizard-frame";

const useStyles = makeStyles({
  app: { position: "relative", display: "flex", flexDirection: "column", height: "100%", overflow: "hidden" },
  main: { display: "flex", flexDirection: "column", flex: 1, minHeight: 0 },
});

/** A wizard keeps its state while it is hidden. It starts afresh when its key changes. */
type Visits = Readonly<Record<string, { readonly key: number; readonly saved?: SavedSheet } | undefined>>;

export function App({ workbook }: { readonly workbook: Workbook }): ReactNode {
  const styles = useStyles();
  const scheme = useColorScheme();
  const [source, setSource] = useState<Source | null>(null);
  const [measure, setMeasure] = useState(FIRST_MEASURE);
  const [current, setCurrent] = useState(WIZARDS[0].id);
  const [visits, setVisits] = useState<Visits>({ [current]: { key: 0 } });
  useRefreshAfterEdits(workbook, source, setSource);

  const goTo = useCallback((id: string) => {
    setVisits((visited) => ({ [id]: { key: 0 }, ...visited }));
    setCurrent(id);
  }, []);
  const pane = useMemo<Pane>(
    () => ({ workbook, source, setSource, measure, setMeasure, goTo }),
    [workbook, source, measure, goTo],
  );

  async function reopen(saved: SavedSheet): Promise<void> {
    const savedMeasure = await readFollowedMeasure(workbook, saved);
    const savedSource = await readSource(workbook, saved);
    if (savedSource) setSource(savedSource);
    if (savedMeasure) setMeasure(savedMeasure);
    setVisits((visited) => ({ ...visited, [saved.wizard]: { key: (visited[saved.wizard]?.key ?? 0) + 1, saved } }));
    setCurrent(saved.wizard);
  }

  return (
    <FluentProvider theme={THEMES[scheme]} style={{ height: "100%", colorScheme: scheme }}>
      <PaneContext value={pane}>
        <div className={styles.app}>
          <Navigation current={current} onChoose={goTo} />
          <main className={styles.main}>
            <ReopenBar wizards={WIZARDS} onReopen={reopen} />
            {WIZARDS.map((wizard) => {
              const visit = visits[wizard.id];
              return (
                visit && (
                  <Activity key={wizard.id} mode={wizard.id === current ? "visible" : "hidden"}>
                    <WizardFrame key={visit.key} wizard={wizard} saved={visit.saved} />
                  </Activity>
                )
              );
            })}
          </main>
        </div>
      </PaneContext>
    </FluentProvider>
  );
}

import { FluentProvider, makeStyles } from "@fluentui/react-components";
import { Activity, type ReactNode, useMemo, useState, useSyncExternalStore } from "react";
import { type PaneSession, type Shell, ShellContext } from "../controls/pane";
import type { SavedSheet } from "../sheets/saved-sheet";
import { QUESTIONS, WIZARDS } from "../wizards/list";
import type { Wizard } from "../wizards/wizard";
import { Navigation } from "./navigation";
import { Questions } from "./questions";
import { ReopenBar } from "./reopen-bar";
import { THEMES, useColorScheme } from "./theme";
import { WizardFrame } from "./wizard-frame";

const useStyles = makeStyles({
  app: { position: "relative", display: "flex", flexDirection: "column", height: "100%", overflow: "hidden" },
  main: { display: "flex", flexDirection: "column", flex: 1, minHeight: 0 },
});

/** A wizard keeps its state while it is hidden. It starts afresh when its key changes. */
type Visits = Readonly<Record<string, { readonly key: number; readonly saved?: SavedSheet } | undefined>>;

export function App({ session }: { readonly session: PaneSession }): ReactNode {
  const styles = useStyles();
  const scheme = useColorScheme();
  const { tables } = session;
  const isFollowing = useSyncExternalStore(tables.subscribe, () => tables.snapshot().isFollowing);
  const [current, setCurrent] = useState<string | null>(WIZARDS[0].id);
  const [question, setQuestion] = useState(QUESTIONS[0]);
  const [visits, setVisits] = useState<Visits>({ [WIZARDS[0].id]: { key: 0 } });
  /** The slot for which the wizard on show is having a table chosen. */
  const [choosing, setChoosing] = useState<string | null>(null);

  const shell = useMemo(() => {
    function goTo(id: string | null): void {
      if (id) setVisits((visited) => ({ [id]: { key: 0 }, ...visited }));
      setQuestion((last) => QUESTIONS.find(({ wizards }) => wizards.some((wizard) => wizard.id === id)) ?? last);
      setCurrent(id);
      setChoosing(null);
    }
    return { ...session, goTo, chooseTable: setChoosing } satisfies Shell;
  }, [session]);

  async function reopen({ id, load }: Wizard, saved: SavedSheet): Promise<void> {
    const [own, usual] = await Promise.all([load(), import("../controls/reopen"), tables.catchUp()]);
    await (own.reopen ?? usual.reopenTableAndMeasure)(saved, session);
    setVisits((visited) => ({ ...visited, [id]: { key: (visited[id]?.key ?? 0) + 1, saved } }));
    shell.goTo(id);
  }

  return (
    <FluentProvider theme={THEMES[scheme]} style={{ height: "100%", colorScheme: scheme }}>
      <ShellContext value={shell}>
        <div className={styles.app}>
          <Navigation current={current} question={question} onChoose={shell.goTo} />
          {isFollowing && <span hidden aria-busy />}
          <main className={styles.main}>
            <ReopenBar onReopen={reopen} />
            {current === null && <Questions onChoose={shell.goTo} />}
            {WIZARDS.map((wizard) => {
              const visit = visits[wizard.id];
              const isShown = wizard.id === current;
              return (
                visit && (
                  <Activity key={wizard.id} mode={isShown ? "visible" : "hidden"}>
                    <WizardFrame
                      key={visit.key}
                      wizard={wizard}
                      saved={visit.saved}
                      choosing={isShown ? choosing : null}
                      onChosen={() => setChoosing(null)}
                    />
                  </Activity>
                )
              );
            })}
          </main>
        </div>
      </ShellContext>
    </FluentProvider>
  );
}

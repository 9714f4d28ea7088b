import { Button, Spinner } from "@fluentui/react-components";
import { Activity, Component, lazy, type ReactNode, Suspense, useState } from "react";
import { SCENARIOS } from "../book/tables";
import { SlotContext, usePane } from "../controls/pane";
import { Notice } from "../parts/notice";
import { Page } from "../parts/page";
import type { Wizard, WizardProps } from "../wizards/wizard";
import { SourceBar } from "../controls/source-bar";

const ChooseSource = lazy(() => import("../intake/choose-source"));

/** Keeps a fault in one wizard, or a failure to fetch it, from blanking the pane. */
class Guard extends Component<{ children: ReactNode; onRetry: () => void }, { message?: string }> {
  override state: { message?: string } = {};

  static getDerivedStateFromError(error: unknown): { message: string } {
    return { message: error instanceof Error ? error.message : String(error) };
  }

  override render(): ReactNode {
    if (this.state.message === undefined) return this.props.children;
    const retry = (): void => {
      this.props.onRetry();
      this.setState({ message: undefined });
    };
    return (
      <Page title="This page could not be shown" footer={<Button onClick={retry}>Try again</Button>}>
        <Notice intent="error">{this.state.message}</Notice>
      </Page>
    );
  }
}

interface Props extends WizardProps {
  readonly wizard: Wizard;
  /** The slot for which a table is being chosen. The wizard waits behind, and comes back as it was. */
  readonly choosing: string | null;
  readonly onChosen: () => void;
}

export function WizardFrame({ wizard, saved, choosing, onChosen }: Props): ReactNode {
  const { source } = usePane();
  const [View, setView] = useState(() => lazy(wizard.load));
  const isWaiting = wizard.needsData && (!source || source.lost);
  const slot = choosing ?? (isWaiting ? SCENARIOS : null);
  return (
    <Guard onRetry={() => setView(lazy(wizard.load))}>
      <Suspense fallback={<Spinner delay={300} size="small" label="Loading" aria-busy style={{ padding: 32 }} />}>
        {slot && (
          <SlotContext value={slot}>
            <ChooseSource onDone={onChosen} canCancel={choosing !== null} />
          </SlotContext>
        )}
        {(source || !wizard.needsData) && (
          <Activity mode={slot ? "hidden" : "visible"}>
            {wizard.needsData && source && <SourceBar source={source} />}
            <View saved={saved} />
          </Activity>
        )}
      </Suspense>
    </Guard>
  );
}

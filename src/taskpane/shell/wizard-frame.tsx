import { Button, Spinner } from "@fluentui/react-components";
import { Component, lazy, type ReactNode, Suspense, useState } from "react";
import { usePane } from "../controls/pane";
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

export function WizardFrame({ wizard, saved }: WizardProps & { readonly wizard: Wizard }): ReactNode {
  const { source } = usePane();
  const [View, setView] = useState(() => lazy(wizard.load));
  return (
    <Guard onRetry={() => setView(lazy(wizard.load))}>
      {wizard.needsData && source && <SourceBar source={source} />}
      <Suspense fallback={<Spinner delay={300} size="small" label="Loading" aria-busy style={{ padding: 32 }} />}>
        {wizard.needsData && !source ? <ChooseSource /> : <View saved={saved} />}
      </Suspense>
    </Guard>
  );
}

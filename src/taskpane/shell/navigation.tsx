import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { Navigation16Regular } from "@fluentui/react-icons";
import type { ReactElement, ReactNode } from "react";
import { WIZARDS } from "../wizards/list";
import type { Question } from "../wizards/wizard";

const useStyles = makeStyles({
  bar: { display: "flex", padding: "0 4px 0 10px", borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  tab: {
    position: "relative",
    minWidth: 0,
    height: "40px",
    padding: "0 6px",
    flexShrink: 0,
    whiteSpace: "nowrap",
    fontWeight: tokens.fontWeightRegular,
  },
  current: {
    color: tokens.colorNeutralForeground1,
    fontWeight: tokens.fontWeightSemibold,
    "::before": {
      content: '""',
      position: "absolute",
      inset: "auto 6px 0",
      borderBottom: `3px solid ${tokens.colorCompoundBrandStroke}`,
      borderRadius: "2px",
    },
  },
  last: { marginLeft: "auto", flexShrink: 1 },
});

interface Props {
  /** Null while the questions are on show. */
  readonly current: string | null;
  /** The question last visited. */
  readonly question: Question;
  readonly onChoose: (wizard: string | null) => void;
}

/** The way to all the questions, then Data, then a tab for each wizard of the question in hand. */
export function Navigation({ current, question, onChoose }: Props): ReactNode {
  const styles = useStyles();
  const tab = (id: string | null, title: string, summary: string, icon?: ReactElement): ReactNode => (
    <Button
      key={id}
      appearance="transparent"
      icon={icon}
      className={mergeClasses(styles.tab, id === current && styles.current, id === null && styles.last)}
      aria-current={id === current ? "page" : undefined}
      title={summary}
      onClick={() => onChoose(id)}
    >
      {title}
    </Button>
  );
  return (
    <nav className={styles.bar} aria-label="Wizards">
      {[...new Set([WIZARDS[0], ...question.wizards])].map(({ id, title, summary }) => tab(id, title, summary))}
      {tab(null, "Questions", "Everything that Comeasure can answer", <Navigation16Regular />)}
    </nav>
  );
}

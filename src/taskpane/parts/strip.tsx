import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";

const useStyles = makeStyles({
  strip: {
    display: "flex",
    alignItems: "center",
    gap: "6px",
    padding: "3px 10px 3px 16px",
    fontSize: tokens.fontSizeBase200,
    color: tokens.colorNeutralForeground2,
    backgroundColor: tokens.colorNeutralBackground2,
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  text: { flex: 1, minWidth: 0, overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap" },
});

interface Props {
  readonly icon: ReactNode;
  readonly text: string;
  readonly children: ReactNode;
}

/** One quiet line under the tabs, with a button at its end. */
export function Strip({ icon, text, children }: Props): ReactNode {
  const styles = useStyles();
  return (
    <div className={styles.strip}>
      {icon}
      <span className={styles.text} title={text}>
        {text}
      </span>
      {children}
    </div>
  );
}

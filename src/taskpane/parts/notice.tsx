import { Button, makeStyles, MessageBar, MessageBarBody, type MessageBarIntent } from "@fluentui/react-components";
import type { ReactNode } from "react";

const useStyles = makeStyles({
  body: { overflowWrap: "anywhere", fontSize: "13px", lineHeight: "18px", "& .fui-Link": { fontSize: "inherit" } },
  actions: { display: "flex", flexWrap: "wrap", gap: "6px", marginTop: "6px" },
});

interface Props {
  readonly intent: MessageBarIntent;
  /** Buttons, by their labels. */
  readonly actions?: Readonly<Record<string, () => void>>;
  readonly children: ReactNode;
}

/** A message in a tinted box. An error has the role `alert`, and the rest `status`. */
export function Notice({ intent, actions = {}, children }: Props): ReactNode {
  const styles = useStyles();
  return (
    <MessageBar
      intent={intent}
      layout="multiline"
      role={intent === "error" ? "alert" : "status"}
      style={{ flexShrink: 0, paddingBottom: 2 }}
    >
      <MessageBarBody className={styles.body}>
        {children}
        {Object.keys(actions).length > 0 && (
          <span className={styles.actions}>
            {Object.entries(actions).map(([label, act]) => (
              <Button key={label} size="small" onClick={act}>
                {label}
              </Button>
            ))}
          </span>
        )}
      </MessageBarBody>
    </MessageBar>
  );
}

import { makeStyles, MessageBar, MessageBarBody, type MessageBarIntent } from "@fluentui/react-components";
import type { ReactNode } from "react";

const useStyles = makeStyles({
  body: { overflowWrap: "anywhere", fontSize: "13px", lineHeight: "18px", "& .fui-Link": { fontSize: "inherit" } },
});

interface Props {
  readonly intent: MessageBarIntent;
  readonly children: ReactNode;
}

/** A message in a tinted box. An error has the role `alert`, and the rest `status`. */
export function Notice({ intent, children }: Props): ReactNode {
  const styles = useStyles();
  return (
    <MessageBar
      intent={intent}
      layout="multiline"
      role={intent === "error" ? "alert" : "status"}
      style={{ flexShrink: 0, paddingBottom: 2 }}
    >
      <MessageBarBody className={styles.body}>{children}</MessageBarBody>
    </MessageBar>
  );
}

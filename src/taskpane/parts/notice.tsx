import { MessageBar, MessageBarBody, type MessageBarIntent } from "@fluentui/react-components";
import type { ReactNode } from "react";

interface Props {
  readonly intent: MessageBarIntent;
  readonly children: ReactNode;
}

/** A message in a tinted box. An error has the role `alert`, and the rest `status`. */
export function Notice({ intent, children }: Props): ReactNode {
  return (
    <MessageBar
      intent={intent}
      layout="multiline"
      role={intent === "error" ? "alert" : "status"}
      style={{ flexShrink: 0, paddingBottom: 2 }}
    >
      <MessageBarBody style={{ overflowWrap: "anywhere", fontSize: 13, lineHeight: "18px" }}>{children}</MessageBarBody>
    </MessageBar>
  );
}

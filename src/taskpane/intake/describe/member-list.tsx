import { Button, Input } from "@fluentui/react-components";
import { Dismiss16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { Stack } from "../../parts/page";
import type { MatrixMember } from "./members";

interface Props<Item extends MatrixMember> {
  /** What one member is, such as `unit`. */
  readonly noun: string;
  readonly members: readonly Item[];
  readonly onChange: (members: Item[]) => void;
  /** The boxes that follow a member's name. */
  readonly fields: (member: Item, change: (changes: Partial<Item>) => void) => ReactNode;
  /** Whether those are one box, which fits beside the name. */
  readonly isOneLine?: boolean;
}

/** Members that can be renamed, changed and removed. */
export function MemberList<Item extends MatrixMember>(props: Props<Item>): ReactNode {
  const { noun, members, onChange, fields, isOneLine } = props;
  return (
    <Stack>
      {members.map((member, k) => {
        const change = (changes: Partial<Item>): void =>
          onChange(members.map((other) => (other === member ? { ...member, ...changes } : other)));
        return (
          <div
            key={member.id}
            style={{ display: "grid", gap: 4, gridTemplateColumns: `minmax(0, 1fr) ${isOneLine ? "84px" : ""} auto` }}
          >
            <Input
              size="small"
              aria-label={`Name of ${noun} ${k + 1}`}
              input={{ style: { width: 44 } }}
              value={member.name}
              onChange={(_, { value }) => change({ name: value } as Partial<Item>)}
            />
            {isOneLine && fields(member, change)}
            <Button
              size="small"
              appearance="subtle"
              icon={<Dismiss16Regular />}
              aria-label={`Remove ${member.name}`}
              onClick={() => onChange(members.filter((other) => other !== member))}
            />
            {!isOneLine && fields(member, change)}
          </div>
        );
      })}
    </Stack>
  );
}

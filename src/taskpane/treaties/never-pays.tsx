import type { ReactNode } from "react";
import { Notice } from "../parts/notice";
import type { StatedTreaty } from "./drafts";
import { isScaled } from "./slip-numbers";

interface Props {
  readonly treaties: readonly StatedTreaty[];
  /** Each one's mean payment. */
  readonly expected: readonly number[];
}

/** A treaty that never pays was usually typed in other units than the table's. */
export function NeverPays({ treaties, expected }: Props): ReactNode {
  return treaties.map(
    ({ name, draft }, k) =>
      expected[k] === 0 && (
        <Notice key={draft.key} intent="warning">
          {name} pays in no scenario.{" "}
          {isScaled(draft.slip) ? "Is the table in thousands or millions? Say so above." : "Check its terms."}
        </Notice>
      ),
  );
}

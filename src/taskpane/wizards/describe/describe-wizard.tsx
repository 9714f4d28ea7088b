import type { ReactNode } from "react";
import { usePane } from "../../controls/pane";
import DescribePage from "../../intake/describe/describe-page";

export { reopenDescription as reopen } from "../../intake/describe/describe-page";

/** The same page as Data's way in, so that its sheets have a wizard to reopen. */
export default function DescribeWizard(): ReactNode {
  const { setSource, goTo } = usePane();
  return (
    <DescribePage
      onImport={(source) => {
        setSource(source);
        goTo("data");
      }}
    />
  );
}

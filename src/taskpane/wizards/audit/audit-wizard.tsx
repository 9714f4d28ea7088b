import { Tab, TabList, tokens } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { CopyValues } from "./copy/copy-values";
import { Explain } from "./explain/explain";
import { Rebuild } from "./rebuild/rebuild";
import { Repair } from "./repair/repair";

const TOOLS = { Rebuild, Copy: CopyValues, Explain, Repair };

export default function AuditWizard(): ReactNode {
  const [tool, setTool] = useState<keyof typeof TOOLS>("Rebuild");
  const Tool = TOOLS[tool];
  return (
    <>
      <TabList
        size="small"
        aria-label="Audit tools"
        style={{ padding: "2px 8px 0", borderBottom: `1px solid ${tokens.colorNeutralStroke2}` }}
        selectedValue={tool}
        onTabSelect={(_, { value }) => setTool(value as typeof tool)}
      >
        {Object.keys(TOOLS).map((name) => (
          <Tab key={name} value={name}>
            {name}
          </Tab>
        ))}
      </TabList>
      <Tool />
    </>
  );
}

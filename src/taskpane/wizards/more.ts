import {
  BookOpen20Regular,
  CheckmarkCircle20Regular,
  DocumentSearch20Regular,
  Stethoscope20Regular,
  Tag20Regular,
  Umbrella20Regular,
} from "@fluentui/react-icons";
import type { Wizard } from "./wizard";

/** The wizards under "More", in the menu's order. */
export const MORE_WIZARDS: readonly Wizard[] = [
  {
    id: "check",
    title: "Check",
    summary: "Test an allocation, ours or yours",
    icon: CheckmarkCircle20Regular,
    needsData: true,
    load: () => import("./check/check-wizard"),
  },
  {
    id: "reinsurance",
    title: "Reinsurance",
    summary: "Gross, ceded and net by unit",
    icon: Umbrella20Regular,
    needsData: true,
    load: () => import("./reinsurance/reinsurance-wizard"),
  },
  {
    id: "price",
    title: "Price",
    summary: "Premiums from a target return",
    icon: Tag20Regular,
    needsData: true,
    load: () => import("./price/price-wizard"),
  },
  {
    id: "audit",
    title: "Audit",
    summary: "Rebuild, copy, explain or repair",
    icon: DocumentSearch20Regular,
    needsData: false,
    load: () => import("./audit/audit-wizard"),
  },
  {
    id: "examples",
    title: "Examples",
    summary: "An insurer, and the papers' figures",
    icon: BookOpen20Regular,
    needsData: false,
    load: () => import("./examples/examples-wizard"),
  },
  {
    id: "selftest",
    title: "Self-test",
    summary: "See that it all works here",
    icon: Stethoscope20Regular,
    needsData: false,
    load: () => import("./self-test/self-test-wizard"),
  },
];

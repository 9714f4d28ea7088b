import { DataBarHorizontal20Regular, DataLine20Regular, Table20Regular } from "@fluentui/react-icons";
import type { Wizard } from "./wizard";

/** The wizards that have a tab of their own. */
export const MAIN_WIZARDS: readonly Wizard[] = [
  {
    id: "data",
    title: "Data",
    summary: "Choose and check the scenarios",
    icon: Table20Regular,
    needsData: false,
    load: () => import("./data/data-wizard"),
  },
  {
    id: "distortions",
    title: "Distortions",
    summary: "Shape your view of risk",
    icon: DataLine20Regular,
    needsData: false,
    load: () => import("./distortions/distortions-wizard"),
  },
  {
    id: "allocate",
    title: "Allocate",
    summary: "Share the capital among the units",
    icon: DataBarHorizontal20Regular,
    needsData: true,
    load: () => import("./allocate/allocate-wizard"),
  },
];

import {
  ArrowTrending20Regular,
  BookOpen20Regular,
  CheckmarkCircle20Regular,
  DataBarHorizontal20Regular,
  DataLine20Regular,
  DataWaterfall20Regular,
  DocumentSearch20Regular,
  Layer20Regular,
  MathFormula20Regular,
  Stethoscope20Regular,
  Table20Regular,
  Tag20Regular,
  Umbrella20Regular,
  WeatherThunderstorm20Regular,
} from "@fluentui/react-icons";
import type { Question, Wizard } from "./wizard";

/** Every wizard, under the question that it answers. The first is where the pane opens. */
export const QUESTIONS: readonly Question[] = [
  {
    text: "What drives our risk?",
    wizards: [
      {
        id: "data",
        title: "Data",
        summary: "Choose and check the scenarios",
        icon: Table20Regular,
        needsData: true,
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
    ],
  },
  {
    text: "What should we charge?",
    wizards: [
      {
        id: "price",
        title: "Price",
        summary: "Premiums from a target return",
        icon: Tag20Regular,
        needsData: true,
        load: () => import("./price/price-wizard"),
      },
    ],
  },
  {
    text: "What is our reinsurance worth?",
    wizards: [
      {
        id: "programme",
        title: "Programme",
        summary: "Recoveries, cost and capital relief",
        icon: Layer20Regular,
        needsData: false,
        load: () => import("./programme/programme-wizard"),
      },
      {
        id: "reinsurance",
        title: "Reinsurance",
        summary: "A cover's value, split by gradient",
        icon: Umbrella20Regular,
        needsData: true,
        load: () => import("./reinsurance/reinsurance-wizard"),
      },
    ],
  },
  {
    text: "Why did it move, and what if?",
    wizards: [
      {
        id: "movement",
        title: "Movement",
        summary: "From the last run to this one",
        icon: DataWaterfall20Regular,
        needsData: true,
        load: () => import("./movement/movement-wizard"),
      },
      {
        id: "stress",
        title: "Stress",
        summary: "Try a change, said in words",
        icon: WeatherThunderstorm20Regular,
        needsData: true,
        load: () => import("./stress/stress-wizard"),
      },
    ],
  },
  {
    text: "Where should we grow?",
    wizards: [
      {
        id: "mix",
        title: "Best mix",
        summary: "The most profit on your capital",
        icon: ArrowTrending20Regular,
        needsData: true,
        load: () => import("./mix/mix-wizard"),
      },
    ],
  },
  {
    text: "Can we trust the figures?",
    wizards: [
      {
        id: "check",
        title: "Check",
        summary: "Test an allocation, ours or yours",
        icon: CheckmarkCircle20Regular,
        needsData: true,
        load: () => import("./check/check-wizard"),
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
        id: "selftest",
        title: "Self-test",
        summary: "See that it all works here",
        icon: Stethoscope20Regular,
        needsData: false,
        load: () => import("./self-test/self-test-wizard"),
      },
    ],
  },
  {
    text: "Where do I start?",
    wizards: [
      {
        id: "examples",
        title: "Examples",
        summary: "An insurer, and the papers' figures",
        icon: BookOpen20Regular,
        needsData: false,
        load: () => import("./examples/examples-wizard"),
      },
      {
        id: "describe",
        title: "No simulation",
        summary: "From means, or the standard formula",
        icon: MathFormula20Regular,
        needsData: false,
        load: () => import("./describe/describe-wizard"),
      },
    ],
  },
];

export const WIZARDS: readonly Wizard[] = QUESTIONS.flatMap(({ wizards }) => wizards);

import type { Wizard } from "./wizard";

/** The wizards under "More", in the menu's order. */
export const MORE_WIZARDS: readonly Wizard[] = [];

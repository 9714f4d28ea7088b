/** The ways in which one table becomes another, in the order in which they are made. */
export const MOVEMENT_STEPS = ["Closed units", "Volume", "Mean", "Shape", "Dependence and noise", "New units"] as const;
export type MovementStep = (typeof MOVEMENT_STEPS)[number];

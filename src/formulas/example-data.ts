import type { NamedCells } from "./definition";

/** The ten scenarios of Mildenhall and Major's InsCo. */
export const INSCO_ROWS = [
  [5, 20, 11],
  [7, 33, 0],
  [15, 13, 0],
  [15, 7, 0],
  [13, 20, 7],
  [5, 27, 8],
  [15, 16, 9],
  [26, 19, 10],
  [17, 8, 40],
  [16, 20, 64],
];

export const LOSSES: NamedCells = { name: "Losses", cells: [["A", "B", "C"], ...INSCO_ROWS] };

export const TREATIES: NamedCells = {
  name: "Treaties",
  cells: [
    ["Name", "Covers", "Basis", "Attach", "Exhaust", "Share"],
    ["Cat XL", "C", "quantile", 0.75, "unlimited", 0.9],
    ["Quota share", "A", "amount", 0, "unlimited", 0.25],
  ],
};

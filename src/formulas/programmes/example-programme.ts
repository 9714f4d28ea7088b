import type { NamedCells } from "../definition";

const OCCURRENCES: NamedCells = {
  name: "Events",
  cells: [
    ["Year", "Homes", "Shops"],
    [1, 12, 3],
    [3, 20, 20],
    [3, 18, 0],
    [4, 0, 6],
  ],
};

const TOWER: NamedCells = {
  name: "Tower",
  cells: [
    ["Name", "Per", "Attach", "Limit", "Reinstatements", "ReinstatementRate", "Premium"],
    ["Lower", "event", 10, 10, 1, 1, 4],
    ["Upper", "event", 20, 30, 0, 0, 6],
  ],
};

export const FOUR_YEARS = { range: 4, events: OCCURRENCES, treaties: TOWER };

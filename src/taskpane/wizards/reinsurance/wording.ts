/** What the pane and the sheet both say of the report. */
export const CESSION_MEANINGS = {
  ceded: "Ceded: how the treaties' value rises as each unit grows. It is no share of a recovery, and can be negative.",
  cost: "To share the recoveries and their cost among the units, use the Programme wizard.",
  net: "Net: the retained loss, ranked afresh. Its bad scenarios may be other ones, so it need not be gross less ceded.",
  e1: "E1: how the payments grow with a unit, while the scenarios keep their order.",
  e2: "E2: what the reordering adds. It sums to 0, and is 0 for a treaty on the total or on an exact table.",
  fixed:
    "A fixed amount does not grow with the book. To allocate it, we hold the chance of reaching it as it is today.",
};

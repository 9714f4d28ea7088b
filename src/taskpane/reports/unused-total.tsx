import type { ReactNode } from "react";
import { useSource } from "../controls/pane";
import { Hint } from "../parts/page";

/** For figures that come from a function with no `total` argument. */
export function UnusedTotal(): ReactNode {
  const total = useSource().columns.find(({ role }) => role === "total");
  return total && <Hint>Here the book is the sum of the units. The column {total.name} is not used.</Hint>;
}

import { Portfolio } from "../scenarios/portfolio";
import { shifted } from "../scenarios/table";
import { addUp } from "./add-up";
import type { Cession } from "./cession";

/**
 * The net loss as a portfolio whose units are its exposure gradients. By the chain rule, a marginal measure's
 * allocation of this portfolio is that measure's gradient in the sizes of the gross units.
 */
export function netPortfolio({ table, total }: Portfolio, cessions: readonly Cession[]): Portfolio {
  const values = table.values.slice();
  for (const cession of cessions) cession.addGradients(values, -1);
  const payments = addUp(cessions.map((cession) => cession.payments));
  // A layer leaves the same net loss in many scenarios, and they must tie although each was rounded its own way.
  let magnitude = total.magnitude;
  for (let i = 0; i < payments.length; i++) {
    const size = Math.abs(total.values[i]) + payments[i];
    if (size > magnitude) magnitude = size;
  }
  return new Portfolio({ ...table, values }, total.withValues(shifted(total.values, -1, payments), { magnitude }));
}

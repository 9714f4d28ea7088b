import type { Measure } from "../measures/definition";
import { Portfolio } from "../scenarios/portfolio";
import { shifted } from "../scenarios/table";
import type { Total } from "../scenarios/total";
import { rowWeights } from "../scenarios/weights";
import { addUp } from "./add-up";
import type { Cession } from "./cession";

function netTotal(gross: Total, cessions: readonly Cession[]): Total {
  const payments = addUp(cessions.map((cession) => cession.payments));
  // A layer leaves the same net loss in many scenarios, and they must tie although each was rounded its own way.
  let magnitude = gross.magnitude;
  for (let i = 0; i < payments.length; i++) {
    const size = Math.abs(gross.values[i]) + payments[i];
    if (size > magnitude) magnitude = size;
  }
  return gross.withValues(shifted(gross.values, -1, payments), { magnitude });
}

/**
 * The net loss as a portfolio whose units are its exposure gradients. By the chain rule, a marginal measure's
 * allocation of this portfolio is that measure's gradient in the sizes of the gross units.
 */
export function netPortfolio({ table, total }: Portfolio, cessions: readonly Cession[]): Portfolio {
  const values = table.values.slice();
  for (const cession of cessions) cession.addGradients(values, -1);
  return new Portfolio({ ...table, values }, netTotal(total, cessions));
}

/** One distortion's allocation of that portfolio, which is quicker without the second table. */
export function allocateNet(portfolio: Portfolio, cessions: readonly Cession[], measure: Measure): Float64Array {
  const net = netTotal(portfolio.total, cessions);
  const values = rowWeights(measure.weights(net), net);
  return shifted(portfolio.allocate({ values }), -1, addUp(cessions.map((cession) => cession.weighGradients(values))));
}

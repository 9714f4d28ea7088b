import type { Subject } from "../analysis/check";
import { grower } from "../analysis/growth";
import type { Distortion } from "../measures/definition";
import { distorted } from "../measures/distorted";
import type { Portfolio } from "../scenarios/portfolio";
import { weightedSums } from "../scenarios/kernel";
import { oneColumn, shifted } from "../scenarios/table";
import type { Total } from "../scenarios/total";
import { addUp } from "./add-up";
import { cede } from "./cession";
import { capsOf, layerOn, settle } from "./layer";
import { pointsOf } from "./points";
import { subjectsOf } from "./subject";
import type { Treaty } from "./treaty";
import { Valuation } from "./valuation";

/** A treaty's payments, today and with a unit multiplied by 1 + step, which makes the total `grown`. */
interface Resettable {
  readonly payments: Float64Array;
  after(unit: number, step: number, grown: Total): Float64Array;
}

function resettable(portfolio: Portfolio, treaty: Treaty, subject: Total): Resettable {
  const { covers, share, capUnit } = treaty;
  const [attach, exhaust] = pointsOf(treaty, subject);
  const layer = layerOn(subject, attach.amount, exhaust.amount);
  const caps = capsOf(treaty, portfolio.table);
  const { payments } = settle(share, layer, subject.values, caps);
  return {
    payments,
    after(unit, step, grown) {
      const newCaps = caps && unit === capUnit ? shifted(caps, step, caps) : caps;
      if (!covers.includes(unit))
        return newCaps === caps ? payments : settle(share, layer, subject.values, newCaps).payments;
      const scaled =
        subject === portfolio.total ? grown : subject.withValues(shifted(subject.values, step, portfolio.column(unit)));
      return settle(share, layerOn(scaled, attach.after(scaled), exhaust.after(scaled)), scaled.values, newCaps)
        .payments;
    },
  };
}

/** Whether tied totals have unequal payments. The value then jumps as soon as a unit's growth parts them. */
function jumpsAtTies(total: Total, payments: Float64Array): boolean {
  const { order, starts, groups } = total.ranking();
  for (let k = 0; k < groups; k++) {
    const first = payments[order[starts[k]]];
    const rounding = 4 * Math.max(total.tolerance(first), total.tolerance(total.values[order[starts[k]]]));
    for (let place = starts[k] + 1; place < starts[k + 1]; place++) {
      if (Math.abs(payments[order[place]] - first) > rounding) return true;
    }
  }
  return false;
}

/** The ceded loss as the subject of a check, by Major's secant (section 6.3). Its values use no gradient. */
export function cededSubject(portfolio: Portfolio, treaties: readonly Treaty[], distortion: Distortion): Subject {
  const { total } = portfolio;
  const measure = distorted(distortion);
  const valueOf = (payments: Float64Array, ranked: Total): number => {
    const { values, rows } = measure.weights(ranked);
    return weightedSums(oneColumn(payments), values, rows)[0];
  };
  const grow = grower(portfolio);
  const subjectOf = subjectsOf(portfolio);
  const programme = treaties.map((treaty) => resettable(portfolio, treaty, subjectOf(treaty.covers)));
  const payments = addUp(programme.map((treaty) => treaty.payments));
  return {
    value: valueOf(payments, total),
    valueAt(unit, step) {
      const grown = grow(unit, step);
      return valueOf(addUp(programme.map((treaty) => treaty.after(unit, step, grown))), grown);
    },
    allocation() {
      const valuation = new Valuation(portfolio, distortion);
      const terms = cede(portfolio, treaties).map((cession) => valuation.termsOf(cession));
      return addUp(terms.flatMap(({ e1, e2 }) => [e1, e2]));
    },
    // Between corners the value is linear in the step, so a long step that disagrees with a short one has met one.
    crossesCorner: () => true,
    kinked: !total.smooth && jumpsAtTies(total, payments),
  };
}

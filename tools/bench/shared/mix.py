"""Solves the best-mix problems on standard input afresh, and says how far each of our answers is from that.

A piecewise linear measure is one linear programme over the scenarios, for HiGHS. A smooth one goes to SLSQP.
"""
import json
import sys
import warnings

import numpy as np
from scipy.optimize import brentq, linprog, minimize
from scipy.stats import norm

warnings.simplefilter("ignore")
DISTORTIONS = {
    "tvar": lambda s, q: np.minimum(1, s / (1 - q)),
    "xtvar": lambda s, q: np.minimum(1, s / (1 - q)),
    "wang": lambda s, shift: norm.cdf(norm.ppf(s) + shift),
    "dual": lambda s, m: 1 - (1 - s) ** m,
    "ccoc": lambda s, r: np.where(s > 0, (r + s) / (1 + r), 0),
}
TIGHT = {"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10}


def smooth_weights(name, param, y, p):
    """The scenarios' weights: their product with the totals is the measure, and with the table its gradient."""
    excess = y - p @ y
    if np.ptp(y) < 1e-13:
        return 0 * p if name == "stdev" else p
    if name == "stdev":
        return p * excess / np.sqrt(p @ excess**2)
    if name == "fischer":
        order, load = param
        upside = np.maximum(excess, 0)
        slopes = p * (upside / (p @ upside**order) ** (1 / order)) ** (order - 1)
        return p + load * (slopes - p * slopes.sum())
    # Entropic VaR tilts the probabilities until their relative entropy is -ln(1 - q).
    scores = (y - y.max()) / np.ptp(y)

    def entropy_left(log_tilt):
        tilted = p * np.exp(np.exp(log_tilt) * scores)
        return np.exp(log_tilt) * (tilted @ scores) / tilted.sum() - np.log(tilted.sum() / (1 - param[0]))

    tilted = p * np.exp(np.exp(30 if entropy_left(30) < 0 else brentq(entropy_left, -5, 30, xtol=1e-13)) * scores)
    return tilted / tilted.sum()


def epigraph(name, param, X, p):
    """Rows A with A (x, t, extras) <= 0 just when the measure is at most t, and the extras' bounds."""
    rows, units = X.shape
    mean, one, eye, free = p @ X, np.ones((rows, 1)), np.eye(rows), [(None, None)]
    if name in DISTORTIONS:
        # Each distortion is a mix of TVaRs, and each TVaR is Rockafellar and Uryasev's minimum.
        tails = np.array([1 - param[0]]) if "tvar" in name else np.arange(1, rows + 1) / rows
        slopes = np.diff(DISTORTIONS[name](np.append(0, tails), *param)) / np.diff(np.append(0, tails))
        drops = slopes - np.append(slopes[1:], 0)
        tails, drops = tails[drops > 1e-13], drops[drops > 1e-13]
        count = len(tails)
        top = np.concatenate([-mean * (name == "xtvar"), [-1], drops * tails, np.kron(drops, p)])
        excess = [np.tile(X, (count, 1)), np.zeros((count * rows, 1)), -np.kron(np.eye(count), one), -np.eye(count * rows)]
        return np.vstack([top, np.hstack(excess)]), free * count + [(0, None)] * (count * rows)
    if name == "fischer" and param[0] == "max":
        return np.hstack([mean + param[1] * (X - mean), -one]), []
    if name == "expectile":
        q = param[0]
        top, excess = np.concatenate([(1 - q) * mean, [q - 1], (2 * q - 1) * p]), [X, -one, -eye]
    elif name == "drawdown":
        top, excess = np.concatenate([0 * mean, [-1], p]), [X, 0 * one, -eye]
    else:
        top, excess = np.concatenate([mean, [-1], param[1] * p]), [X - mean, 0 * one, -eye]
    return np.vstack([top, np.hstack(excess)]), [(0, None)] * rows


class Problem:
    def __init__(self, case):
        self.name, self.param = case["measure"], case["param"]
        # Amounts are restated at a size of about 1, since the peers' tolerances are absolute.
        X = np.array(case["losses"], float)
        self.money = np.abs(X).mean() or 1
        self.X, self.profit = X / self.money, np.array(case["profit"]) / self.money
        self.p = np.array(case["probs"] or np.full(len(X), 1 / len(X)))
        self.box = list(zip(case["lower"], case["upper"]))
        signed = [sign * np.append(cells, amount) for cells, signs, amount, _ in case["limits"] for sign in signs]
        self.limits = np.array(signed).reshape(-1, X.shape[1] + 1)
        self.is_smooth = self.name in ("stdev", "evar") or (self.name == "fischer" and self.param[0] not in (1, "max"))

    def linear(self, richest, cap=None, floor=None, box=None):
        """The most profit or the least measure, or None if no mix is feasible."""
        A, extras = (np.zeros((0, len(self.box) + 1)), []) if self.is_smooth else epigraph(self.name, self.param, self.X, self.p)
        wide = lambda row: np.pad(row, (0, A.shape[1] - len(row)))
        sides = ([] if box else list(self.limits)) + ([] if floor is None else [np.append(-self.profit, -floor)])
        cost = wide(-self.profit if richest else np.append(0 * self.profit, 1))
        result = linprog(cost, np.vstack([A] + [wide(side[:-1]) for side in sides]), [0] * len(A) + [side[-1] for side in sides],
                         bounds=(box or self.box) + [(None, cap)] + extras, options=TIGHT)
        return None if result.status else -result.fun if richest else result.fun

    def gradient(self, x):
        return smooth_weights(self.name, self.param, self.X @ x, self.p) @ self.X

    def risk(self, x):
        if self.is_smooth:
            return self.gradient(x) @ x
        return self.linear(False, box=list(zip(x, x)))

    def best(self, richest, cap=None, floor=None, near=None):
        if not self.is_smooth:
            return self.linear(richest, cap, floor)
        if self.linear(True, floor=floor) is None:
            return None
        room = lambda x: np.concatenate([self.limits[:, -1] - self.limits[:, :-1] @ x, [1 if floor is None else self.profit @ x - floor],
                                         [1 if cap is None else cap - self.risk(x)]])
        slopes = lambda x: np.vstack([-self.limits[:, :-1], (floor is not None) * self.profit, 0 * x if cap is None else -self.gradient(x)])
        cost, cost_slope = (lambda x: -self.profit @ x, lambda x: -self.profit) if richest else (self.risk, self.gradient)
        starts = [np.clip(1, *np.array(self.box).T)] + ([] if near is None else [near])
        ends = [minimize(cost, start, jac=cost_slope, method="SLSQP", bounds=self.box, options={"ftol": 1e-13, "maxiter": 40},
                         constraints={"type": "ineq", "fun": room, "jac": slopes}).x for start in starts]
        costs = [cost(x) for x in ends if room(x).min() > -1e-11]
        return None if not costs else -min(costs) if richest else min(costs)


def misses(case):
    """Each is a share of the size of what it concerns."""
    problem, ours, richest = Problem(case), case["ours"], not case["isLeastRisk"]
    today = np.ones(len(problem.box))
    target = (problem.risk(today) if richest else problem.profit @ today) if case["target"] is None else case["target"] / problem.money
    aim = {"cap" if richest else "floor": target}
    if ours is None:
        return {"feasibility": float(problem.best(richest, **aim) is not None)}
    x = np.array(ours["scales"])
    risk, profit = problem.risk(x), problem.profit @ x
    risk_size, profit_size = abs(risk) + 1e-3 * np.abs(x).sum() + 1e-3, abs(profit) + 1e-3 * np.abs(problem.profit) @ (np.abs(x) + 1) + 1e-300
    passed = [(risk - target) / risk_size if richest else (target - profit) / profit_size]
    passed += [(row[:-1] @ x - row[-1]) / (np.abs(row) @ np.append(np.abs(x) + 1e-3, 1) + 1e-300) for row in problem.limits]
    passed += [max(low - scale, scale - high) for scale, (low, high) in zip(x, problem.box)]
    found = {"limits": max(passed), "allocation": abs(ours["allocated"] / problem.money - risk) / risk_size}
    best = problem.best(richest, near=x, **aim)
    if best is not None:
        found["objective"] = (best - profit) / profit_size if richest else (risk - best) / risk_size
    if problem.is_smooth:
        return found
    safest, most = problem.best(False, floor=profit), problem.best(True, cap=risk)
    if safest is not None and most is not None:
        found["ties"] = max((risk - safest) / risk_size, (most - profit) / profit_size)
        step = 1e-5 * risk_size
        slope = (problem.best(True, cap=risk + step) - most) / step
        found["price"] = 1 if ours["price"] == "" else abs(ours["price"] - slope) / (abs(slope) + profit_size / risk_size)
    return found


json.dump([misses(case) for case in json.load(sys.stdin)], sys.stdout, default=float)

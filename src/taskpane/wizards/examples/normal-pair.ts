import { normalQuantile } from "../../../engine/numerics/normal";

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Major's two normal units. */
export const NORMAL_PAIR = { means: [7, 11], sds: [1, 1.5], correlation: -0.4 };

/** Evenly spread scenarios of them: the totals at even levels, and unit 1's own part at levels a golden ratio apart. */
export function normalPairScenarios(count: number): number[][] {
  const { means, sds, correlation } = NORMAL_PAIR;
  const shared = correlation * sds[0] * sds[1];
  const deviation = Math.sqrt(sds[0] ** 2 + sds[1] ** 2 + 2 * shared);
  const slope = (sds[0] ** 2 + shared) / deviation;
  return Array.from({ length: count }, (_, k) => {
    const [z, own] = [(k + 0.5) / count, ((k + 1) * GOLDEN_RATIO) % 1].map(normalQuantile);
    const first = slope * z + Math.sqrt(sds[0] ** 2 - slope ** 2) * own;
    return [means[0] + first, means[1] + deviation * z - first].map((loss) => Number(loss.toFixed(5)));
  });
}

// Saved workbooks depend on every draw here, so a test holds each stream's first values against a library's update.
import beta from "@stdlib/random-base-beta";
import gamma from "@stdlib/random-base-gamma";
import mersenneTwister from "@stdlib/random-base-mt19937";
import normal from "@stdlib/random-base-normal";
import poisson from "@stdlib/random-base-poisson";

/** A uniform number on [0, 1) for each counter, by SplitMix32. It keeps no state, so any draw can be made alone. */
export function uniformAt(counter: number): number {
  const state = Math.imul(counter, 0x9e3779b9);
  let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
}

/** One stream of random numbers. Each draw, of any kind, moves it on. */
export interface Draws {
  /** On [0, 1), with 53 bits. */
  readonly uniform: () => number;
  readonly normal: () => number;
  /** With a scale of 1. */
  readonly gamma: (shape: number) => number;
  readonly beta: (a: number, b: number) => number;
  readonly poisson: (mean: number) => number;
}

/** The library's types leave out its documented `normalized`, which draws on [0, 1). */
type Twister = typeof mersenneTwister & { normalized: typeof mersenneTwister };

/** The stream for a key, such as a seed and then a purpose. Keys that differ in any bit give independent streams. */
export function seededDraws(key: ArrayLike<number>): Draws {
  // Adding 0 turns −0 into 0.
  const words = new Uint32Array(Float64Array.from(key, (part) => part + 0).buffer);
  const { normalized: prng } = mersenneTwister.factory({ seed: words }) as Twister;
  const [drawGamma, drawPoisson] = [gamma.factory({ prng }), poisson.factory({ prng })];
  return {
    uniform: prng,
    normal: normal.factory(0, 1, { prng }),
    gamma: (shape) => drawGamma(shape, 1),
    beta: beta.factory({ prng }),
    poisson: (mean) => (mean > 0 ? drawPoisson(mean) : 0),
  };
}

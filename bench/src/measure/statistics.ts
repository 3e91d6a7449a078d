/** A median, with the bounds of the middle half. */
export interface Estimate {
  readonly median: number;
  readonly low: number;
  readonly high: number;
}

/** Interpolates between neighbours. NaN when there are no values. */
export function quantile(values: readonly number[], share: number): number {
  const sorted = Float64Array.from(values).sort();
  const position = (sorted.length - 1) * share;
  const below = sorted[Math.floor(position)] ?? Number.NaN;
  const above = sorted[Math.ceil(position)] ?? Number.NaN;
  return below + (above - below) * (position % 1);
}

export function estimate(values: readonly number[]): Estimate {
  return { median: quantile(values, 0.5), low: quantile(values, 0.25), high: quantile(values, 0.75) };
}

/** Divides round by round, so that a slow minute of the machine weighs on both sides. */
export function ratio(above: readonly number[], below: readonly number[]): Estimate {
  return estimate(above.map((value, round) => value / (below[round] ?? Number.NaN)));
}

/** The order of a round: each starts one place further on, and every other one runs backwards. */
export function inTurn<T>(items: readonly T[], round: number): T[] {
  const first = (round >> 1) % items.length;
  const rotated = [...items.slice(first), ...items.slice(0, first)];
  return round % 2 === 0 ? rotated : rotated.reverse();
}

/** Free energy, mean energy, entropy and heat capacity, with Boltzmann's constant 1. */

export const THERMAL_KEYS = ["F", "U", "S", "C"] as const;

export type Thermal = Record<(typeof THERMAL_KEYS)[number], number>;

export function thermal(value: (key: keyof Thermal) => number): Thermal {
  return { F: value("F"), U: value("U"), S: value("S"), C: value("C") };
}

/** `energies` ascend. `slopes` are the derivatives of the four by each energy. */
export function thermalSums(
  energies: readonly number[],
  beta: number,
): { values: Thermal; slopes: Thermal[] } {
  const gaps = energies.map((energy) => beta * (energy - energies[0]!));
  const excited = gaps.slice(1).reduce((sum, gap) => sum + Math.exp(-gap), 0);
  const shares = gaps.map((gap) => Math.exp(-gap) / (1 + excited));
  const mean = gaps.reduce((sum, gap, k) => sum + shares[k]! * gap, 0);
  const C = gaps.reduce((sum, gap, k) => sum + shares[k]! * (gap - mean) ** 2, 0);
  const values = {
    F: energies[0]! - Math.log1p(excited) / beta,
    U: energies[0]! + mean / beta,
    S: mean + Math.log1p(excited),
    C,
  };
  const slopes = shares.map((p, k) => {
    const d = gaps[k]! - mean;
    return { F: p, U: p * (1 - d), S: -beta * p * d, C: beta * p * (2 * d - d * d + C) };
  });
  return { values, slopes };
}

/** The radial functions of one vector in the mean field of the other two, from which the basis is built. */
import { gaussLegendre } from "../../../numerics/gauss.ts";
import { denseEigensystem } from "../../../numerics/linear/dense.ts";
import { lowestContinuumLevels, RADIUS, radialWave, type Sector } from "../modes.ts";
import { type Couplings, ONE_LOOP, ownPotential } from "./model.ts";

/** Each function is a sum of this many free waves, and the lowest ORBITALS of a sector are kept. */
const WAVES = 36;
export const ORBITALS = 14;
const RULE = gaussLegendre(112);
const SQUARES = RULE.nodes.map((t) => (RADIUS * t) ** 2);
const MEAN_FIELD_ROUNDS = 8;

/** Functions at the nodes, times the root of the weight. */
type Functions = readonly Float64Array[];

export interface Orbitals {
  readonly energies: Float64Array;
  readonly functions: Functions;
}

/** The elements of f(r^2), row by row. */
export function elements(left: Functions, right: Functions, f: (s: number) => number): Float64Array {
  const values = Float64Array.from(SQUARES, f);
  const matrix = new Float64Array(left.length * right.length);
  for (const [i, u] of left.entries()) {
    for (const [j, v] of right.entries()) {
      let sum = 0;
      for (let k = 0; k < values.length; k++) sum += u[k]! * values[k]! * v[k]!;
      matrix[i * right.length + j] = sum;
    }
  }
  return matrix;
}

/** All multiplets of a run have the same free waves, which cost as much as the rest. Those of the last b are kept. */
let known = { b: NaN, sectors: new Map<string, Orbitals>() };

function freeWaves(sector: Sector, b: number): Orbitals {
  if (known.b !== b) known = { b, sectors: new Map() };
  const key = `${sector.l}${sector.symmetry}`;
  if (!known.sectors.has(key)) {
    const energies = lowestContinuumLevels(sector, b, WAVES);
    const functions = energies.map((energy) => {
      const wave = radialWave(sector.l, energy);
      return Float64Array.from(
        RULE.nodes,
        (t, k) => Math.sqrt(RADIUS * RULE.weights[k]!) * RADIUS * t * wave(RADIUS * t),
      );
    });
    known.sectors.set(key, { energies: Float64Array.from(energies), functions });
  }
  return known.sectors.get(key)!;
}

/** The lowest states of -Laplacian/(2 mass) + ownPotential + field r^2. */
export function orbitalsOf(sector: Sector, b: number, { mass }: Couplings, field: number): Orbitals {
  const { energies, functions: waves } = freeWaves(sector, b);
  const matrix = elements(waves, waves, (s) => ownPotential(s) + field * s);
  energies.forEach((energy, n) => (matrix[n * (WAVES + 1)]! += energy / mass));
  const { values, vectors } = denseEigensystem(matrix, WAVES, ORBITALS);
  const functions = vectors.map((vector) => {
    const sum = new Float64Array(SQUARES.length);
    for (const [n, wave] of waves.entries())
      for (let k = 0; k < sum.length; k++) sum[k]! += vector[n]! * wave[k]!;
    return sum;
  });
  return { energies: values, functions };
}

/** The coefficient of r^2 that two s waves give a third. It only shapes the basis: H has it taken out again. */
export function meanField(b: number, couplings: Couplings): number {
  const strength = 2 * ((2 / 3) * couplings.stiffness + ONE_LOOP.r2r2);
  let field = strength;
  for (let round = 0; round < MEAN_FIELD_ROUNDS; round++) {
    const ground = orbitalsOf({ l: 0, symmetry: "+" }, b, couplings, field).functions.slice(0, 1);
    field = Math.sqrt(field * strength * elements(ground, ground, (s) => s)[0]!);
  }
  return field;
}

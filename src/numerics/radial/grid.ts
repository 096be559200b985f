/**
 * Functions of the radius, on spectral elements. They vanish at the last edge, and at the first unless that is
 * the origin. A vector holds the values at the nodes times the roots of the weights, so operators are symmetric
 * and potentials diagonal. The error falls exponentially with the order if every break lies on an edge.
 */
import type { Band } from "../linear/band.ts";
import { Element } from "./element.ts";

/** A function is sampled this far inside an element, so that each side of a jump sees its own value. */
const INSIDE = 2 ** -49;
const SAMPLES_PER_ELEMENT = 32;
/** The phase of the fastest wave that an element holds, over its order. */
export const PHASE_PER_NODE = 1.1;

interface Cell {
  readonly element: Element;
  readonly halfWidth: number;
  readonly radii: Float64Array;
  readonly weights: Float64Array;
  /** The place of its first node in a vector. */
  readonly first: number;
}

export class RadialGrid {
  readonly size: number;
  readonly radii: Float64Array;
  /** Those of the integral over r^(dimension - 1) dr. */
  readonly weights: Float64Array;
  /** The nodes of each element in turn, so that an edge comes twice. */
  readonly points: readonly number[];
  private readonly order: number;
  private readonly cells: readonly Cell[];

  constructor(edges: readonly number[], order: number, dimension: number) {
    const [lobatto, isFromOrigin] = [new Element(order, "lobatto"), edges[0] === 0];
    this.order = order;
    this.cells = edges.slice(1).map((to, e) => {
      const [from, halfWidth] = [edges[e]!, (to - edges[e]!) / 2];
      // Two powers of r are left out of the rule, so that it also integrates 1/r and 1/r^2.
      const element = from === 0 ? new Element(order, "radau", Math.max(0, dimension - 3)) : lobatto;
      const radii = element.nodes.map((x) => (x === 1 ? to : from + halfWidth * (x + 1)));
      const weights = element.weights.map((w, i) => w * halfWidth * radii[i]! ** (dimension - 1));
      return { element, halfWidth, radii, weights, first: e * order - (isFromOrigin ? 0 : 1) };
    });
    this.size = this.cells.at(-1)!.first + order;
    this.points = this.cells.flatMap(({ radii }) => [...radii]);
    this.weights = this.gathered((cell, i) => cell.weights[i]!);
    this.radii = this.gathered((cell, i) => (i > 0 || cell.first === 0 ? cell.radii[i]! : 0));
  }

  /** At each node, the sum of what its one or two elements give. */
  private gathered(share: (cell: Cell, i: number) => number): Float64Array {
    const total = new Float64Array(this.size);
    for (const cell of this.cells)
      for (let i = 0; i <= this.order; i++)
        if (this.has(cell.first + i)) total[cell.first + i]! += share(cell, i);
    return total;
  }

  private has(node: number): boolean {
    return node >= 0 && node < this.size;
  }

  /** The values of f at the nodes, which are the diagonal of its operator. */
  sample(f: (r: number) => number): Float64Array {
    const inside = (i: number): number => (i === 0 ? 1 + INSIDE : i === this.order ? 1 - INSIDE : 1);
    const total = this.gathered((cell, i) => cell.weights[i]! * f(cell.radii[i]! * inside(i)));
    return total.map((value, node) => value / this.weights[node]!);
  }

  vector(f: (r: number) => number): Float64Array {
    return this.sample(f).map((value, node) => value * Math.sqrt(this.weights[node]!));
  }

  integral(f: (r: number) => number): number {
    return this.sample(f).reduce((total, value, node) => total + value * this.weights[node]!, 0);
  }

  /** The function that has these values at the `points`. */
  interpolant(values: Float64Array): (r: number) => number {
    const { cells, order } = this;
    return (r) => {
      const found = cells.findIndex(({ radii }) => r <= radii[order]!);
      const e = found < 0 ? cells.length - 1 : found;
      const { element, radii, halfWidth } = cells[e]!;
      return element.interpolate(values.subarray(e * (order + 1)), 1 + (r - radii[order]!) / halfWidth);
    };
  }

  /** -kinetic Laplacian + the diagonal `potential`. */
  operator(kinetic: number, potential: Float64Array): Band {
    const { size, order } = this;
    const entries = new Float64Array(size * (order + 1));
    for (const { element, halfWidth, weights, first } of this.cells) {
      for (let i = Math.max(0, -first); i <= order && this.has(first + i); i++) {
        for (let j = Math.max(0, -first); j <= i; j++) {
          let overlap = 0;
          for (let k = 0; k <= order; k++)
            overlap += weights[k]! * element.slopes[k]![i]! * element.slopes[k]![j]!;
          const norms = Math.sqrt(this.weights[first + i]!) * Math.sqrt(this.weights[first + j]!);
          entries[(first + i) * (order + 1) + i - j]! += (kinetic * overlap) / norms / halfWidth ** 2;
        }
      }
    }
    for (let node = 0; node < size; node++) entries[node * (order + 1)]! += potential[node]!;
    return { size, width: order, entries };
  }

  /** The mean of that operator in a vector. As a sum of squares it is spared the rounding of the largest entries. */
  mean(kinetic: number, potential: Float64Array, vector: Float64Array): number {
    const values = new Float64Array(this.order + 1);
    let total = 0;
    for (const { element, halfWidth, weights, first } of this.cells) {
      for (let i = 0; i < values.length; i++)
        values[i] = this.has(first + i) ? vector[first + i]! / Math.sqrt(this.weights[first + i]!) : 0;
      for (let k = 0; k < values.length; k++) {
        const row = element.slopes[k]!;
        let slope = 0;
        for (let i = 0; i < values.length; i++) slope += row[i]! * values[i]!;
        total += kinetic * weights[k]! * (slope / halfWidth) ** 2;
      }
    }
    for (let node = 0; node < this.size; node++) total += potential[node]! * vector[node]! ** 2;
    return total;
  }
}

/**
 * The radial Laplacian of order nu = l + d/2 - 1 is that of 1, 2 or 3 dimensions less barrier/r^2, if a whole
 * power of r goes into the function. That keeps the function smooth, and the weights tame at any d.
 */
export function lowestDimension(nu: number): { dimension: number; barrier: number } {
  const dimension = nu < 0 ? 1 : Number.isInteger(nu) ? 2 : 3;
  return { dimension, barrier: nu ** 2 - (dimension / 2 - 1) ** 2 };
}

/** The phase of a wave from `from` to the end of each of `count` equal steps. */
function phases(wavenumber: (r: number) => number, from: number, to: number, count: number): number[] {
  const step = (to - from) / count;
  let total = 0;
  return Array.from({ length: count }, (_, i) => (total += step * wavenumber(from + (i + 0.5) * step)));
}

export function totalPhase(knots: readonly number[], wavenumber: (r: number) => number): number {
  const between = (to: number, i: number): number =>
    phases(wavenumber, knots[i]!, to, SAMPLES_PER_ELEMENT).at(-1)!;
  return knots.slice(1).reduce((total, to, i) => total + between(to, i), 0);
}

/** The knots, with edges between them so that a wave advances by at most `phase` in an element. */
export function edgesFor(
  knots: readonly number[],
  wavenumber: (r: number) => number,
  phase: number,
): number[] {
  const edges = [knots[0]!];
  for (const to of knots.slice(1)) {
    const from = edges.at(-1)!;
    const count = Math.ceil(totalPhase([from, to], wavenumber) / phase);
    const passed = phases(wavenumber, from, to, SAMPLES_PER_ELEMENT * count);
    for (let e = 1, i = 0; e < count; e++) {
      const goal = (e * passed.at(-1)!) / count;
      while (passed[i]! < goal) i++;
      const surplus = (passed[i]! - goal) / (passed[i]! - (passed[i - 1] ?? 0));
      edges.push(from + ((i + 1 - surplus) * (to - from)) / passed.length);
    }
    edges.push(to);
  }
  return edges;
}

/** The knots through the end of the last gap that matters, and at least two. */
export function trimmed(knots: readonly number[], lastGap: number): number[] {
  return knots.slice(0, Math.max(0, lastGap) + 2);
}

/** first, 2 first, 4 first, ... while they are well short of `last`, and then `last`. */
export function doublings(first: number, last: number): number[] {
  const knots = [];
  for (let r = first; 1.25 * r < last; r *= 2) knots.push(r);
  return [...knots, last];
}

/** An orthonormal basis of a block Krylov space, with the matrix of the operator in it. */
import { at } from "../../codegen/simd/arena.ts";
import { RandomStream } from "../sampling/random.ts";
import type { Eigensystem } from "./band.ts";
import { denseEigensystem } from "./dense.ts";
import { Workspace } from "./kernels.ts";
import { addProduct, Matrix } from "./matrix.ts";

/** Adds A x to y, which comes as zeros. Each has one vector per column, a multiple of TILE of them, and no gaps. */
export type BlockProduct = (x: Matrix, y: Matrix) => void;

/** A symmetric operator, known by its products. */
export interface Operator {
  readonly size: number;
  /** The doubles that `load` takes from the workspace. */
  readonly room: number;
  readonly load: (space: Workspace) => BlockProduct;
}

/** A restart mixes the basis this many rows at a time, so it needs no second copy. */
const ROWS_AT_ONCE = 256;
/** A vector that keeps this much of its length in a projection is orthogonal to rounding. */
const KEPT_LENGTH = 0.7;

export class KrylovBasis {
  private readonly space: Workspace;
  private readonly multiply: BlockProduct;
  private readonly random: RandomStream;
  private readonly basis: Matrix;
  /** Basis' A basis, in its lower triangle. */
  private readonly projection: Matrix;
  /** The next block of the basis, and a second block to work in. */
  private readonly next: Matrix;
  private readonly spare: Matrix;
  private readonly overlaps: Matrix;
  /** R' R, where R is what A makes of the last block outside the basis. */
  private readonly leak: Matrix;
  private readonly mixture: Matrix;
  private readonly mixed: Matrix;
  private filled = 0;

  static roomFor(size: number, capacity: number, width: number): number {
    return (size + width) * (capacity + 2 * width) + capacity * (capacity + ROWS_AT_ONCE) + RandomStream.ROOM;
  }

  constructor({ size, room, load }: Operator, capacity: number, width: number) {
    const space = (this.space = new Workspace(room + KrylovBasis.roomFor(size, capacity, width)));
    this.multiply = load(space);
    this.random = new RandomStream(space);
    this.basis = Matrix.zeros(space, size, capacity);
    this.projection = new Matrix(new Float64Array(capacity * capacity), capacity, capacity);
    this.next = Matrix.zeros(space, size, width);
    this.spare = Matrix.zeros(space, size, width);
    this.overlaps = Matrix.zeros(space, capacity, width);
    this.leak = Matrix.zeros(space, width, width);
    this.mixture = Matrix.zeros(space, capacity, capacity);
    this.mixed = Matrix.zeros(space, ROWS_AT_ONCE, capacity);
    this.orthonormalise();
  }

  /** Fills the basis, and gives the levels of the projection with `count` vectors. */
  extend(count: number, tick: () => void): Eigensystem {
    const { basis, projection, next, spare } = this;
    const width = next.columns;
    while (this.filled < basis.columns) {
      basis.part(0, this.filled, basis.rows, width).assign(next);
      spare.data.set(next.data);
      next.data.fill(0);
      this.multiply(spare, next);
      this.filled += width;
      projection.part(this.filled - width, 0, width, this.filled).assign(this.project().transposed);
      if (this.filled === basis.columns) addProduct(this.space, this.leak.assign(), 1, next.transposed, next);
      this.orthonormalise();
      tick();
    }
    return denseEigensystem(projection.data, projection.rows, count);
  }

  /** |A x - E x| for the level x of the projection that has these components. */
  residualOf(components: Float64Array): number {
    const last = components.subarray(-this.leak.rows);
    const square = last.reduce(
      (sum, a, i) => last.reduce((s, b, j) => s + a * b * this.leak.get(i, j), sum),
      0,
    );
    return Math.sqrt(Math.abs(square));
  }

  /** Shrinks the basis to these levels of the projection. */
  restart({ values, vectors }: Eigensystem): void {
    const { basis, projection } = this;
    const mixture = this.mixture.part(0, 0, basis.columns, (this.filled = vectors.length));
    for (const [k, vector] of vectors.entries())
      vector.forEach((component, j) => mixture.set(j, k, component));
    for (let i = 0; i < basis.rows; i += ROWS_AT_ONCE) {
      const rows = Math.min(ROWS_AT_ONCE, basis.rows - i);
      const mixed = this.mixed.part(0, 0, rows, this.filled).assign();
      addProduct(this.space, mixed, 1, basis.part(i, 0, rows, basis.columns), mixture);
      basis.part(i, 0, rows, this.filled).assign(mixed);
    }
    projection.data.fill(0);
    for (let k = 0; k < this.filled; k++) projection.set(k, k, values[k]!);
  }

  vector(k: number): Float64Array {
    return this.basis.column(k);
  }

  /** Takes the basis out of the next block, and gives the overlaps that it had. */
  private project(): Matrix {
    const basis = this.basis.part(0, 0, this.basis.rows, this.filled);
    const overlaps = this.overlaps.part(0, 0, this.filled, this.next.columns).assign();
    addProduct(this.space, overlaps, 1, basis.transposed, this.next);
    addProduct(this.space, this.next, -1, basis, overlaps);
    return overlaps;
  }

  /** Where the space has closed, what is left of a vector is noise or nothing. Either starts a new direction. */
  private orthonormalise(): void {
    this.orthonormaliseWithin();
    do this.project();
    while (this.orthonormaliseWithin() < KEPT_LENGTH);
  }

  /** Gram-Schmidt among the columns of the next block. Gives the least length that one of them was left with. */
  private orthonormaliseWithin(): number {
    const { dot, addScaled } = this.space.kernels;
    const { rows: size, columns: width } = this.next;
    const vectors = new Matrix(this.spare.data, width, size).assign(this.next.transposed);
    let least = Infinity;
    for (let k = 0; k < width; k++) {
      const x = vectors.data.subarray(k * size, (k + 1) * size);
      for (let j = 0; j < k; j++) {
        const earlier = at(vectors.data, j * size);
        addScaled(size, at(x), -dot(size, earlier, at(x)), earlier);
      }
      const length = Math.sqrt(dot(size, at(x), at(x)));
      if (!Number.isFinite(length)) throw new RangeError("the operator gave a vector that is not finite");
      least = Math.min(least, length);
      if (length === 0) {
        this.random.fillNormal(x);
        k--;
      } else for (let i = 0; i < size; i++) x[i]! /= length;
    }
    this.next.assign(vectors.transposed);
    return least;
  }
}

/** Matrices in a workspace, and their product. */
import { at } from "../../codegen/simd/arena.ts";
import type { Workspace } from "./kernels.ts";

/** Entry (i, j) is data[i rowStride + j columnStride]. Parts and transposes share their data. */
export class Matrix {
  readonly data: Float64Array;
  readonly rows: number;
  readonly columns: number;
  readonly rowStride: number;
  readonly columnStride: number;

  constructor(data: Float64Array, rows: number, columns: number, rowStride = columns, columnStride = 1) {
    this.data = data;
    this.rows = rows;
    this.columns = columns;
    this.rowStride = rowStride;
    this.columnStride = columnStride;
  }

  static zeros(space: Workspace, rows: number, columns: number): Matrix {
    return new Matrix(space.allocate(rows * columns), rows, columns);
  }

  get transposed(): Matrix {
    return new Matrix(this.data, this.columns, this.rows, this.columnStride, this.rowStride);
  }

  index(i: number, j: number): number {
    return i * this.rowStride + j * this.columnStride;
  }

  get(i: number, j: number): number {
    return this.data[this.index(i, j)]!;
  }

  set(i: number, j: number, value: number): void {
    this.data[this.index(i, j)] = value;
  }

  /** The part of this size whose first entry is (i, j). */
  part(i: number, j: number, rows: number, columns: number): Matrix {
    return new Matrix(this.data.subarray(this.index(i, j)), rows, columns, this.rowStride, this.columnStride);
  }

  column(j: number): Float64Array {
    const column = new Float64Array(this.rows);
    for (let i = 0; i < this.rows; i++) column[i] = this.get(i, j);
    return column;
  }

  /** Takes the entries of `source`, or else zeros. */
  assign(source?: Matrix): this {
    for (let i = 0; i < this.rows; i++)
      for (let j = 0; j < this.columns; j++) this.set(i, j, source ? source.get(i, j) : 0);
    return this;
  }
}

/** The side of a tile in `addStrip`. Products are fastest where rows and columns are multiples of it. */
export const TILE = 4;
/** A panel of B of this depth and width stays in the second-level cache while all rows of A pass. */
const PANEL_DEPTH = 128;
const PANEL_WIDTH = 256;

/** C += scale A B, where the rows of B and C are contiguous. */
export function addProduct({ kernels }: Workspace, c: Matrix, scale: number, a: Matrix, b: Matrix): void {
  const [rows, columns] = [c.rows - (c.rows % TILE), c.columns - (c.columns % TILE)];
  const [cRow, aRow, aColumn, bRow] = [8 * c.rowStride, 8 * a.rowStride, 8 * a.columnStride, 8 * b.rowStride];
  for (let k = 0; k < b.rows; k += PANEL_DEPTH) {
    const depth = Math.min(PANEL_DEPTH, b.rows - k);
    for (let j = 0; j < columns; j += PANEL_WIDTH) {
      const [width, panel] = [Math.min(PANEL_WIDTH, columns - j), at(b.data, b.index(k, j))];
      for (let i = 0; i < rows; i += TILE) {
        const [to, from] = [at(c.data, c.index(i, j)), at(a.data, a.index(i, k))];
        kernels.addStrip(width, depth, to, cRow, scale, from, aRow, aColumn, panel, bRow);
      }
    }
  }
  for (let i = columns < c.columns ? 0 : rows; i < c.rows; i++) {
    const j = i < rows ? columns : 0;
    for (let k = 0; k < b.rows; k++)
      kernels.addScaled(
        c.columns - j,
        at(c.data, c.index(i, j)),
        scale * a.get(i, k),
        at(b.data, b.index(k, j)),
      );
  }
}

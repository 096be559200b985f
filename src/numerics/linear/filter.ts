/** The lowest levels of an operator with a wide spectrum, by Lanczos's method on a Chebyshev polynomial of it. */
import type { Eigensystem } from "./band.ts";
import type { Operator } from "./krylov.ts";
import { lowestLevels, type Search } from "./lanczos.ts";
import { Matrix, TILE } from "./matrix.ts";

/** The wanted levels lie between about `floor` and certainly below `cut`. None is above `ceiling`. */
export interface Window {
  readonly floor: number;
  readonly cut: number;
  readonly ceiling: number;
}

/** The polynomial grows by this exponent from the cut to the floor. More would cost the highest levels digits. */
const GROWTH = 5;

/** -T_degree(u), where u = (centre - A)/radius is 1 at the cut. It has the order of A below the cut. */
function filtered({ size, room, load }: Operator, centre: number, radius: number, degree: number): Operator {
  return {
    size,
    room: room + 3 * size * TILE,
    load: (space) => {
      const multiply = load(space);
      let [before, latest] = [Matrix.zeros(space, size, TILE), Matrix.zeros(space, size, TILE)];
      const product = Matrix.zeros(space, size, TILE);
      return (x, y) => {
        for (let column = 0; column < x.columns; column += TILE) {
          const count = Math.min(TILE, x.columns - column);
          before.data.fill(0);
          latest.part(0, 0, size, count).assign(x.part(0, column, size, count));
          for (let n = 0; n < degree; n++, [before, latest] = [latest, before]) {
            const [older, newer, applied] = [before.data, latest.data, product.data.fill(0)];
            const factor = (n === 0 ? 1 : 2) / radius;
            multiply(latest, product);
            for (let i = 0; i < older.length; i++)
              older[i] = factor * (centre * newer[i]! - applied[i]!) - older[i]!;
          }
          for (let i = 0; i < size; i++)
            for (let k = 0; k < count; k++) y.set(i, column + k, -latest.get(i, k));
        }
      };
    },
  };
}

/** As `lowestLevels`, with far fewer vectors to keep orthogonal. */
export function levelsInWindow(
  operator: Operator,
  count: number,
  { floor, cut, ceiling }: Window,
  search: Search = {},
): Eigensystem {
  const [centre, radius] = [(ceiling + cut) / 2, (ceiling - cut) / 2];
  const degree = Math.floor(GROWTH / Math.acosh((centre - floor) / radius));
  if (!(degree > 1)) return lowestLevels(operator, count, search);
  const { values, vectors } = lowestLevels(filtered(operator, centre, radius, degree), count, search);
  if (values.at(-1)! > -1) return lowestLevels(operator, count, search);
  return { values: values.map((value) => centre - radius * Math.cosh(Math.acosh(-value) / degree)), vectors };
}

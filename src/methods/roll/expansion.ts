/** The exact evolution as a sum over eigenfunctions, eq. (12). Its cost does not depend on how late the times are. */
import type { Progress } from "../../core/progress.ts";
import { withWorkspace } from "../../numerics/linear/kernels.ts";
import { addProduct, Matrix } from "../../numerics/linear/matrix.ts";
import { type Evolution, modesOf, Observer, partsOf, wholePotential } from "./modes.ts";
import type { Space } from "./space.ts";

/** A grid resolves about a third as many modes as it has nodes, and the start has none of the others. */
const KEPT = 0.45;
const TIMES_AT_ONCE = 32;

export function expandInModes(space: Space, times: readonly number[], progress: Progress): Evolution {
  const { grid, initial } = space;
  const count = Math.ceil(KEPT * grid.size);
  return withWorkspace((count + 2 * TIMES_AT_ONCE) * grid.size + 2 * TIMES_AT_ONCE * count, (room) => {
    const { energies, vectors } = modesOf(room, grid, wholePotential(space), count);
    const overlaps = energies.map((_, n) =>
      initial.reduce((total, u, i) => total + u * vectors.get(n, i), 0),
    );
    const [amplitudes, states] = [count, grid.size].map((size) =>
      Matrix.zeros(room, 2 * TIMES_AT_ONCE, size),
    ) as [Matrix, Matrix];
    const observer = new Observer(space, times.length);
    for (let first = 0; first < times.length; first += TIMES_AT_ONCE) {
      progress(first / times.length);
      const batch = times.slice(first, first + TIMES_AT_ONCE);
      for (const [k, t] of batch.entries()) {
        const [re, im] = partsOf(amplitudes.part(2 * k, 0, 2, count));
        for (let n = 0; n < count; n++) {
          const phase = (energies[0]! - energies[n]!) * t;
          re[n] = overlaps[n]! * Math.cos(phase);
          im[n] = overlaps[n]! * Math.sin(phase);
        }
      }
      states.data.fill(0);
      addProduct(room, states, 1, amplitudes, vectors);
      for (const k of batch.keys()) observer.observe(states.part(2 * k, 0, 2, grid.size));
    }
    return {
      squares: observer.squares,
      drift: observer.drift,
      scale: observer.scale,
      lowestLevel: space.isConfined ? energies[0]! : undefined,
    };
  });
}

/** Actions past each record that the authors of SPEEDUP published. Each result is checked as written, in two ways. */
import { general, poeschlTeller, quartic, twoWaves } from "../checks/potentials.js";
import { solvesTheEquation } from "../checks/residual.js";
import { hasTheRightValues } from "../checks/taylor.js";

export const RECORDS = [
  { args: [], order: 36, model: general },
  { args: ["A*x^2/2 + g*x^4/24"], order: 150, model: () => quartic(1) },
  { args: ["A*r^2/2 + g*r^4/24", "--dim", "2"], order: 80, model: () => quartic(2) },
  { args: ["-lambda/cosh(alpha*x)^2"], order: 60, model: poeschlTeller },
  { args: ["--dim", "any"], order: 14, model: twoWaves },
];

export default RECORDS.map(({ args, order, model }) => ({
  args: ["action", ...args, "--order", `${order}`, "-o", "action.csv"],
  isLong: true,
  check: async (path) =>
    (await hasTheRightValues(path, model(), order)) && solvesTheEquation(path, model(), order),
}));

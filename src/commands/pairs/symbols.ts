/** How the quantities and the parameters of `pairs` are written, by their result keys. */
import { notation } from "../../report/view.ts";

const tex = String.raw;

export const QUANTITIES = {
  g: notation("g"),
  W: notation("W"),
  phi: notation("Phi", tex`\Phi`),
  imGamma1: notation("Im Gamma 1+1", tex`\operatorname{Im}\Gamma^{1+1}`),
  imGamma3: notation("Im Gamma 3+1", tex`\operatorname{Im}\Gamma^{3+1}`),
};

export const PARAMETERS = {
  gamma: notation("gamma", tex`\gamma`),
  epsilon: notation("epsilon", tex`\epsilon`),
  field: notation("F"),
};

export const RHO = notation("rho", tex`\rho`);

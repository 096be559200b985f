/** Checks that a potential suits the method, and derives its action. */
import { InputError } from "../../core/errors.ts";
import { type Box, type Field, requireFinite, roughness } from "../../numerics/formula/roughness.ts";
import { stepAction } from "../action/numeric/action.ts";
import { roomForStep, type StepAction } from "../action/numeric/step.ts";
import type { Fixed, Model } from "./grid.ts";
import { surveyLandscape } from "./landscape.ts";
import { boxOf } from "./lattice.ts";
import type { Resources } from "./solve.ts";

export interface Choices extends Fixed {
  readonly order?: number | undefined;
  readonly reach?: number | undefined;
}

const LINE_ORDER = 18;
/** In a plane the order rises through these until the code of a step has more than this many doubles. */
const PLANE_ORDERS = [4, 6, 8, 10, 12, 14];
const LONG_CODE = 9000;

function requireSmooth(field: Field, box: Box): void {
  requireFinite(field, box, "where the levels have weight");
  const rough = roughness(field, box);
  const other = field.coordinates.length === 1 ? "the command eigen takes such potentials" : "round that off";
  if (rough) throw new InputError(`the evolution operator needs a smooth potential, and ${rough}: ${other}`);
}

export function modelOf(
  field: Field,
  { order: asked, reach, ...fixed }: Choices,
  { memory, progress }: Resources,
): Model {
  const landscape = surveyLandscape(field, reach);
  const near = (x: number): Box[number] => [
    x - 1e-6 * (Math.abs(x) || 1e-6),
    x + 1e-6 * (Math.abs(x) || 1e-6),
  ];
  const well = landscape.wells[0]!.place.map(near);
  requireSmooth(field, well);
  const derive = (order: number): StepAction =>
    stepAction(field, { order, memory, progress: () => progress(0) });
  let [order, action] = [0, undefined as StepAction | undefined];
  for (order of asked ? [asked] : field.coordinates.length === 1 ? [LINE_ORDER] : PLANE_ORDERS) {
    action = derive(order);
    if (field.coordinates.length > 1 && roomForStep(action({ eps: 1, order, box: well })) > LONG_CODE) break;
  }
  return {
    landscape,
    order,
    fixed,
    action: action!,
    requireSmooth: (lattice) => requireSmooth(field, boxOf(lattice, lattice.spacing)),
  };
}

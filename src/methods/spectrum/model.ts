/** Checks that a potential suits the method, and derives its action. */
import { InputError } from "../../core/errors.ts";
import {
  type Box,
  type Field,
  placeText,
  requireFinite,
  roughness,
} from "../../numerics/formula/roughness.ts";
import { hiddenFeatureSearch } from "../../numerics/formula/sharpness.ts";
import { isPolynomial, stepAction } from "../action/numeric/action.ts";
import { roomForStep, type StepAction } from "../action/numeric/step.ts";
import type { Fixed, Model } from "./grid.ts";
import { surveyLandscape } from "./landscape.ts";
import { boxOf, type Lattice } from "./lattice.ts";
import type { Resources } from "./solve.ts";

const LINE_ORDER = 18;
/** In a plane the order rises through these until the code of a step has more than this many doubles. */
const PLANE_ORDERS = [4, 6, 8, 10, 12, 14, 18, 24, 32];
const LONG_CODE = 9000;
/** From this order on, the derivation outweighs the gain, unless the code is as short as that of an oscillator. */
const HIGH_ORDER = 14;
const SHORT_CODE = 600;

function requireSmooth(field: Field, box: Box): void {
  const other = field.coordinates.length === 1 ? "the command eigen takes such potentials" : "round that off";
  requireFinite(field, box, `within the grid: ${other}`);
  const rough = roughness(field, box);
  if (rough) throw new InputError(`the evolution operator needs a smooth potential, and ${rough}: ${other}`);
}

export function modelOf(field: Field, fixed: Fixed, { memory, progress }: Resources): Model {
  const landscape = surveyLandscape(field, fixed.reach);
  const near = (x: number): Box[number] => [
    x - 1e-6 * (Math.abs(x) || 1e-6),
    x + 1e-6 * (Math.abs(x) || 1e-6),
  ];
  const well = landscape.wells[0]!.place.map(near);
  requireSmooth(field, well);
  const derive = (order: number): StepAction =>
    stepAction(field, { order, memory, progress: () => progress(0) });
  let [order, action] = [0, undefined as StepAction | undefined];
  for (order of fixed.order ? [fixed.order] : field.coordinates.length === 1 ? [LINE_ORDER] : PLANE_ORDERS) {
    action = derive(order);
    if (
      field.coordinates.length > 1 &&
      roomForStep(action({ eps: 1, order, box: well })) > (order < HIGH_ORDER ? LONG_CODE : SHORT_CODE)
    )
      break;
  }
  const search = isPolynomial(field) ? undefined : hiddenFeatureSearch(field);
  const hiddenFeature = (lattice: Lattice, negligible: number): string | undefined => {
    const box = boxOf(lattice, 0);
    const place = search?.(box, lattice.spacing, negligible);
    return place && placeText(place, field, box);
  };
  return {
    hiddenFeature,
    landscape,
    order,
    fixed,
    action: action!,
    requireSmooth: (lattice) => requireSmooth(field, boxOf(lattice, lattice.spacing)),
  };
}

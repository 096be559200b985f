import { action } from "./action/command.ts";
import { eigen } from "./eigen/command.ts";
import { formula } from "./formula/command.ts";
import { models } from "./models/command.ts";
import { series } from "./series/command.ts";
import { tunnel } from "./tunnel/command.ts";
import { flow } from "./flow/command.ts";
import { elements } from "./elements/command.ts";
import { ode } from "./ode/command.ts";
import { pairs } from "./pairs/command.ts";
import { amplitude } from "./amplitude/command.ts";
import { spectrum } from "./spectrum/command.ts";
import { instanton } from "./instanton/command.ts";
import { roll } from "./roll/command.ts";
import { scatter } from "./scatter/command.ts";
import { chain } from "./chain/command.ts";
import { patches } from "./patches/command.ts";

/** Every command, in the order that help lists them. Each loads its method only when it is run. */
export const COMMANDS = {
  action,
  eigen,
  formula,
  series,
  tunnel,
  flow,
  elements,
  ode,
  pairs,
  amplitude,
  spectrum,
  instanton,
  roll,
  scatter,
  chain,
  patches,
  models,
} as const;

import { action } from "./action/command.ts";
import { eigen } from "./eigen/command.ts";

/** Every command, in the order that help lists them. Each loads its method only when it is run. */
export const COMMANDS = { action, eigen } as const;

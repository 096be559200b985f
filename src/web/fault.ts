/** Why a job gave no result, and where in the form the cause lies. */
import { AccuracyError, InputError } from "../core/errors.ts";
import { BROWSER } from "./limits.ts";

export interface Fault {
  readonly kind: "input" | "accuracy" | "limit" | "broken";
  readonly message: string;
  /** The option at fault. */
  readonly key?: string;
  /** The offset in its text. */
  readonly at?: number;
}

/** Firefox has errors of its own for a stack or a BigInt that is too large. */
const EXHAUSTED = /out of memory|too much recursion|too large to allocate/i;

export function faultOf(error: unknown): Fault {
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof AccuracyError) return { kind: "accuracy", message };
  if (error instanceof InputError)
    return { kind: message.includes(`${BROWSER} can`) ? "limit" : "input", message };
  return { kind: error instanceof RangeError || EXHAUSTED.test(message) ? "limit" : "broken", message };
}

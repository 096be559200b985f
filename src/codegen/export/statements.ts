/** Lays a program out as short statements over few variables, in parts that a compiler can cope with. */
import type { Instruction, Program, Value } from "../program.ts";

/** How a language spells each piece. Operands arrive as text, already in brackets where they need them. */
export interface Syntax {
  input(index: number): string;
  /** A variable that lives within one part. */
  local(index: number): string;
  /** An element of the array through which parts hand values on. */
  shared(index: number): string;
  operation(instruction: Instruction, operands: readonly string[]): string;
  /** Whether + - * / are written between their operands, so that precedence matters. */
  readonly isInfix: boolean;
}

export interface Assignment {
  readonly target: string;
  readonly source: string;
}

export interface Part {
  readonly locals: readonly string[];
  readonly assignments: readonly Assignment[];
}

export interface Listing {
  /** The last part is the routine's own body. It runs after the others. */
  readonly parts: readonly Part[];
  readonly sharedCount: number;
  readonly outputs: readonly string[];
}

/** A value that is used once is written where it is used, up to this many operations in a statement. */
const OPERATIONS_PER_STATEMENT = 4;

const PRECEDENCE: Partial<Record<Instruction["op"], number>> = {
  select: 0,
  neg: 0,
  add: 1,
  sub: 1,
  mul: 2,
  div: 2,
};
const TIGHTEST = 3;

/** The values that get a statement of their own, in order. */
function statementValues({ instructions, outputs }: Program): Value[] {
  const uses = new Int32Array(instructions.length);
  for (const { args } of instructions) for (const arg of args) uses[arg]!++;
  for (const output of outputs) uses[output]!++;
  const sizes = new Int32Array(instructions.length);
  const values: Value[] = [];
  for (const [value, { args }] of instructions.entries()) {
    if (args.length === 0) continue;
    sizes[value] = args.reduce((size, arg) => size + sizes[arg]!, 1);
    if (uses[value] === 1 && sizes[value] < OPERATIONS_PER_STATEMENT) continue;
    values.push(value);
    sizes[value] = 0;
  }
  return values;
}

/** Hands out variables again once their values are dead. */
class Pool {
  count = 0;
  private readonly free: number[] = [];

  take(): number {
    return this.free.pop() ?? this.count++;
  }

  release(index: number): void {
    this.free.push(index);
  }
}

export function layOut(program: Program, syntax: Syntax, statementsPerPart: number): Listing {
  const { instructions, outputs } = program;
  const values = statementValues(program);
  const isStatement = new Set(values);
  /** The statements' values that a statement reads, through whatever is written inside it. */
  const reads = (value: Value): Value[] =>
    instructions[value]!.args.flatMap((arg) => (isStatement.has(arg) ? [arg] : reads(arg)));
  const lastRead = new Map<Value, number>();
  for (const [place, value] of values.entries()) for (const read of reads(value)) lastRead.set(read, place);
  for (const output of outputs)
    for (const read of isStatement.has(output) ? [output] : reads(output)) lastRead.set(read, values.length);

  const homes = new Map<Value, { pool: Pool; index: number; text: string }>();
  const precedence = (value: Value): number => {
    const instruction = instructions[value]!;
    if (instruction.op === "constant") return instruction.value.sign < 0 ? 0 : TIGHTEST;
    return homes.has(value) ? TIGHTEST : (PRECEDENCE[instruction.op] ?? TIGHTEST);
  };
  const text = (value: Value): string => {
    const instruction = instructions[value]!;
    if (instruction.op === "input") return syntax.input(instruction.index);
    const level =
      instruction.op === "neg" || instruction.op === "pow" ? TIGHTEST : (PRECEDENCE[instruction.op] ?? -1);
    // Brackets keep the order of floating-point operations, so a right operand of equal precedence has them too.
    const needsBrackets = (arg: Value, i: number): boolean =>
      syntax.isInfix &&
      precedence(arg) < TIGHTEST &&
      (precedence(arg) < level || (precedence(arg) === level && (i > 0 || level === 0)));
    return (
      homes.get(value)?.text ??
      syntax.operation(
        instruction,
        instruction.args.map((arg, i) => (needsBrackets(arg, i) ? `(${text(arg)})` : text(arg))),
      )
    );
  };

  const shared = new Pool();
  const parts: Part[] = [];
  for (let start = 0; start === 0 || start < values.length; start += statementsPerPart) {
    const end = Math.min(values.length, start + statementsPerPart);
    const local = new Pool();
    const assignments = values.slice(start, end).map((value, i) => {
      const source = text(value);
      for (const read of new Set(reads(value)))
        if (lastRead.get(read) === start + i) homes.get(read)!.pool.release(homes.get(read)!.index);
      const isLocal = lastRead.get(value)! < end || end === values.length;
      const index = (isLocal ? local : shared).take();
      homes.set(value, {
        pool: isLocal ? local : shared,
        index,
        text: isLocal ? syntax.local(index) : syntax.shared(index),
      });
      return { target: homes.get(value)!.text, source };
    });
    parts.push({
      locals: Array.from({ length: local.count }, (_, index) => syntax.local(index)),
      assignments,
    });
  }
  return { parts, sharedCount: shared.count, outputs: outputs.map(text) };
}

/** Step 4 of reading a formula: mathjs parses the explicit text, and its nodes become a tree. */
import type { ConditionalNode, FunctionNode, MathNode, OperatorNode, ParenthesisNode } from "mathjs";
import type { RelationalNode, SymbolNode } from "mathjs";
import { InputError } from "../../core/errors.ts";
import { choice, negate, power, product, sum } from "../construct.ts";
import { type Expr, MINUS_ONE, ONE } from "../expression.ts";
import type { ExplicitText } from "./explicit.ts";
import { parse } from "./mathjs.ts";
import type { Token } from "./tokens.ts";

export interface Meanings {
  operand(token: Token): Expr;
  apply(name: string, args: readonly Expr[]): Expr;
}

function asOperation(node: MathNode): { name: string; args: MathNode[] } | undefined {
  if (node.type !== "OperatorNode") return undefined;
  const { fn, args } = node as OperatorNode;
  return { name: fn, args };
}

function comparison(name: string, left: Expr, right: Expr, yes: Expr, no: Expr): Expr | undefined {
  const relation = name.endsWith("Eq") ? "<=" : "<";
  if (name.startsWith("smaller")) return choice({ left, relation, right }, yes, no);
  return name.startsWith("larger") ? choice({ left: right, relation, right: left }, yes, no) : undefined;
}

export function buildTree({ text, operands }: ExplicitText, meanings: Meanings): Expr {
  const tokenOf = (node: SymbolNode): Token => operands[Number(node.name.slice(1))]!;

  /** The operands of a - b + c or a / b * c. The walk is a loop, since a sum may have many thousands. */
  function chain(node: MathNode, direct: string, inverse: string, invert: (expr: Expr) => Expr): Expr[] {
    const parts: Expr[] = [];
    for (
      let link = asOperation(node);
      link?.name === direct || link?.name === inverse;
      link = asOperation(node)
    ) {
      const right = value(link.args[1]!);
      parts.push(link.name === inverse ? invert(right) : right);
      node = link.args[0]!;
    }
    return [...parts, value(node)];
  }

  function select(test: MathNode, yes: Expr, no: Expr): Expr {
    if (test.type === "ParenthesisNode") return select((test as ParenthesisNode).content, yes, no);
    if (test.type === "RelationalNode") {
      const { conditionals, params } = test as RelationalNode;
      const sides = params.map(value);
      return conditionals.reduceRight(
        (rest, name, i) => comparison(name, sides[i]!, sides[i + 1]!, rest, no)!,
        yes,
      );
    }
    const { name, args: [a, b] = [] } = asOperation(test) ?? { name: "" };
    if (name === "and") return select(a!, select(b!, yes, no), no);
    if (name === "or") return select(a!, yes, select(b!, yes, no));
    const chosen = b && comparison(name, value(a!), value(b), yes, no);
    if (!chosen) throw new InputError('a comparison must stand before "?", as in abs(x) < 1 ? -10 : 0');
    return chosen;
  }

  function operation(node: MathNode): Expr {
    const { name, args: [a, b] = [] } = asOperation(node) ?? { name: "" };
    if (name === "add" || name === "subtract") return sum(chain(node, "add", "subtract", negate));
    if (name === "multiply" || name === "divide") {
      return product(chain(node, "multiply", "divide", (divisor) => power(divisor, MINUS_ONE)));
    }
    if (name === "unaryMinus") return negate(value(a!));
    if (name === "factorial") return meanings.apply("factorial", [value(a!)]);
    if (name !== "pow") throw new InputError("a comparison needs its two values, as in abs(x) < 1 ? -10 : 0");
    const base = value(a!);
    const isEuler = base.kind === "call" && base.name === "exp" && base.argument === ONE;
    return isEuler ? meanings.apply("exp", [value(b!)]) : power(base, value(b!));
  }

  function value(node: MathNode): Expr {
    switch (node.type) {
      case "SymbolNode":
        return meanings.operand(tokenOf(node as SymbolNode));
      case "ParenthesisNode":
        return value((node as ParenthesisNode).content);
      case "FunctionNode": {
        const { fn, args } = node as FunctionNode;
        return meanings.apply(tokenOf(fn).text, args.map(value));
      }
      case "ConditionalNode": {
        const { condition, trueExpr, falseExpr } = node as ConditionalNode;
        return select(condition, value(trueExpr), value(falseExpr));
      }
      default:
        return operation(node);
    }
  }

  return value(parse(text));
}

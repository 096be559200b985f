/** Derivatives in a differential equation. However one is typed, it becomes a symbol whose name ends in primes. */
import type { Token } from "./tokens.ts";

export function stemOf(name: string): string {
  return name.replace(/'+$/, "");
}

export function orderOf(name: string): number {
  return name.length - stemOf(name).length;
}

const NAME = String.raw`[A-Za-z]\w*`;
const MOST_TOKENS = 20;

/** Over the texts of tokens, each followed by a space: dx/dt, d^2x/dt^2 and \frac{dx}{dt}; \dot{x}. */
function leibniz(time: string): RegExp[] {
  const top = String.raw`d(?: \^ (?<order>[1-9]))? ?(?<name>${NAME})`;
  const bottom = String.raw`d ?${time}(?: \^ \k<order>)?`;
  return [
    new RegExp(String.raw`^${top} / ${bottom} `),
    new RegExp(String.raw`^[dt]?frac \{ ${top} \} \{ ${bottom} \} `),
    new RegExp(String.raw`^(?<dots>d{1,3})ot \{ (?<name>${NAME}) \} `),
  ];
}

/** The derivative that `tokens` begin with, and how many of them it takes. */
function derivativeAt(tokens: readonly Token[], patterns: readonly RegExp[]): [string, number] | undefined {
  const text = tokens.map((token) => `${token.text} `).join("");
  const match = patterns.map((pattern) => pattern.exec(text)).find(Boolean);
  if (!match) return undefined;
  const { name, order, dots } = match.groups!;
  return [name! + "'".repeat(dots?.length ?? Number(order ?? 1)), match[0].split(" ").length - 1];
}

export function withDerivatives(tokens: readonly Token[], time: string = "t"): Token[] {
  const patterns = leibniz(time);
  const merged: Token[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const [token, last] = [tokens[i]!, merged.at(-1)];
    const found =
      /^(d|[dt]?frac$)/.test(token.text) && derivativeAt(tokens.slice(i, i + MOST_TOKENS), patterns);
    if (found)
      merged.push({ ...token, kind: "letter", text: found[0], end: tokens[(i += found[1] - 1)]!.end });
    else if (token.text === "'" && (last?.kind === "name" || last?.kind === "letter"))
      merged.splice(-1, 1, { ...last, kind: "letter", text: `${last.text}'`, end: token.end });
    else merged.push(token);
  }
  return merged;
}

import katex from "katex";
import { element } from "./dom.ts";

/** Beside what is seen, KaTeX writes MathML for screen readers. */
export function math(latex: string, isLarge: boolean = false): HTMLElement {
  const span = element("span", { class: "math" });
  katex.render(isLarge ? `\\displaystyle ${latex}` : latex, span, {
    throwOnError: false,
    strict: false,
    maxExpand: 1e6,
  });
  return span;
}

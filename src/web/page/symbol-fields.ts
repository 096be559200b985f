/** A field for each free symbol of the formula. */
import type { FreeSymbol } from "../worker/preview.ts";
import { element } from "./dom.ts";
import { VERBATIM } from "./field.ts";
import { math } from "./math.ts";

/** A pasted formula may have thousands. */
const MOST_FIELDS = 60;

export class SymbolFields {
  readonly element = element("div", {
    class: "symbols",
    role: "group",
    "aria-label": "Values of the symbols",
  });
  /** A value outlasts its symbol, which may be gone only while the formula is being edited. */
  private readonly typed: Map<string, string>;
  private shown: Map<string, HTMLElement> | undefined;

  constructor(values: Readonly<Record<string, string>>) {
    this.typed = new Map(Object.entries(values));
  }

  all(): Record<string, string> {
    return Object.fromEntries([...this.typed].filter(([, value]) => value !== ""));
  }

  inUse(): Record<string, string> {
    return Object.fromEntries(Object.entries(this.all()).filter(([name]) => this.shown?.has(name) ?? true));
  }

  /** A field that stays is not touched, so it keeps the focus. */
  show(symbols: readonly FreeSymbol[]): void {
    const listed = symbols.filter(({ name }, i) => i < MOST_FIELDS || this.typed.has(name));
    const shown = new Map(
      listed.map((symbol) => [symbol.name, this.shown?.get(symbol.name) ?? this.fieldFor(symbol)]),
    );
    for (const [name, field] of this.shown ?? []) if (!shown.has(name)) field.remove();
    for (const [i, field] of [...shown.values()].entries())
      if (!field.isConnected) this.element.insertBefore(field, this.element.children[i] ?? null);
    this.shown = shown;
  }

  private fieldFor({ name, latex }: FreeSymbol): HTMLElement {
    const attributes = { type: "text", value: this.typed.get(name), placeholder: "no value", ...VERBATIM };
    const input = element("input", { ...attributes, "aria-label": `Value of ${name}` });
    input.addEventListener("input", () => this.typed.set(name, input.value.trim()));
    return element("label", {}, math(`${latex} =`), input);
  }
}

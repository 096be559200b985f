/** A plot with its controls: zoom, a legend that hides curves, and the values under the pointer. */
import type { View } from "vega";
import { namesOf } from "../../report/layers.ts";
import type { Plot } from "../../report/plot.ts";
import { chartOf, zoom } from "./chart.ts";
import { button, element } from "./dom.ts";
import { readingAt } from "./readout.ts";

/** As many as the styles have. */
const COLOURS = 8;
const ZOOM_STEP = 1.6;
const RESIZE_MS = 150;

export class Figure {
  readonly element: HTMLElement;
  private readonly plot: Plot;
  private readonly names: readonly string[];
  private readonly hidden = new Set<string | undefined>();
  private readonly chart: HTMLElement;
  private readonly readout = element("div", { class: "readout", hidden: true });
  private view: View | undefined;
  private width = 0;

  /** It follows the width of the page until `removal` fires. */
  constructor(plot: Plot, removal: AbortSignal) {
    this.plot = plot;
    this.names = namesOf(plot);
    this.chart = element("div", { class: "chart" });
    const zoomer = (sign: string, label: string, factor?: number): HTMLElement =>
      button(sign, () => this.view && zoom(this.view, factor), {
        class: "small",
        "aria-label": label,
        title: label,
      });
    this.element = element(
      "figure",
      {},
      element(
        "figcaption",
        {},
        element("span", {}, plot.title),
        element(
          "span",
          { class: "joined" },
          zoomer("+", "Zoom in", ZOOM_STEP),
          zoomer("−", "Zoom out", 1 / ZOOM_STEP),
          zoomer("Reset", "Reset the zoom"),
        ),
      ),
      element("div", { class: "stage" }, this.chart, this.readout),
      element("div", { class: "legend" }, ...this.names.map((name) => this.legendEntry(name))),
    );
    this.chart.addEventListener("pointermove", (event) => this.point(event));
    this.chart.addEventListener("pointerdown", (event) => this.point(event));
    this.chart.addEventListener("mouseleave", () => (this.readout.hidden = true));
    let timer: number | undefined;
    const observer = new ResizeObserver(() => {
      clearTimeout(timer);
      timer = window.setTimeout(
        () => this.chart.clientWidth !== this.width && !removal.aborted && void this.draw(),
        RESIZE_MS,
      );
    });
    observer.observe(this.chart);
    removal.addEventListener("abort", () => {
      observer.disconnect();
      this.view?.finalize();
    });
  }

  async draw(): Promise<void> {
    this.view?.finalize();
    this.width = this.chart.clientWidth;
    this.view = chartOf(this.shown(), ({ name }) => this.colorOf(name), this.chart);
    await this.view.runAsync();
    this.chart.ariaLabel = `${this.plot.y.label} against ${this.plot.x.label}`;
  }

  private shown(): Plot {
    return { ...this.plot, curves: this.plot.curves.filter(({ name }) => !this.hidden.has(name)) };
  }

  private colorOf(name: string | undefined): string {
    return name === undefined ? "var(--muted)" : `var(--curve-${(this.names.indexOf(name) % COLOURS) + 1})`;
  }

  /** The last curve in view cannot be hidden. */
  private legendEntry(name: string): HTMLElement {
    const toggle = (): Promise<void> => {
      if (!this.hidden.delete(name) && this.hidden.size < this.names.length - 1) this.hidden.add(name);
      entry.ariaPressed = String(!this.hidden.has(name));
      return this.draw();
    };
    const { style } = this.plot.curves.find((curve) => curve.name === name)!;
    const entry = button(name, toggle, {
      "aria-pressed": "true",
      "data-style": style,
      title: "Show or hide",
    });
    entry.style.setProperty("--curve", this.colorOf(name));
    return entry;
  }

  private point({ clientX, clientY }: PointerEvent): void {
    const corner = this.chart.getBoundingClientRect();
    const reading =
      this.view && readingAt(clientX - corner.left, clientY - corner.top, this.shown(), this.view);
    this.readout.hidden = !reading;
    if (!reading) return;
    this.readout.replaceChildren(
      element("span", { class: reading.left > corner.width / 2 && "leftward" }, reading.text),
    );
    this.readout.style.translate = `${reading.left}px ${reading.top}px`;
  }
}

import { expect, test } from "vitest";
import { drawPlots } from "../../src/report/svg.ts";

test("a shading has one cell for each finite value, under the curves", async () => {
  const shading = { label: "density", xs: [0, 1, 2], ys: [0, 1], values: [0, 1, 2, NaN, 4, 5] };
  const points = [0, 2].map((x) => ({ x, y: x / 2 }));
  const curves = [{ name: "edge", style: "line", points }];
  const svg = await drawPlots([{ title: "map", x: { label: "x" }, y: { label: "y" }, curves, shading }]);
  const [cells] = /<g class="mark-rect role-mark.*?<\/g>/.exec(svg);
  expect(cells.match(/<path/g)).toHaveLength(5);
  expect(svg.indexOf(cells)).toBeLessThan(svg.indexOf("mark-line role-mark"));
  expect(svg).toContain(">density<");
});

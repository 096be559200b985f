/** One page of a long block at a time. The pages are cut as they are asked for, so their number is not known. */
import type { Cursor, Page, Stop } from "../worker/pages.ts";
import { button, element } from "./dom.ts";
import { toastError } from "./toast.ts";

export function pager(
  { first, stops }: { readonly first: Page; readonly stops: readonly Stop[] },
  pageAt: (cursor: Cursor) => Promise<Page>,
  draw: (page: Page) => HTMLElement,
): HTMLElement {
  let [page, drawn] = [first, draw(first)];
  if (!first.next) return drawn;
  /** Where each page that led to this one began, and last this one. */
  let trail: readonly Cursor[] = [{ row: 0, box: 0 }];
  const turn = async (to: readonly Cursor[]): Promise<void> => {
    try {
      page = await pageAt(to.at(-1)!);
    } catch (error) {
      return toastError(error);
    }
    trail = to;
    drawn.replaceWith((drawn = draw(page)));
    if (whole.getBoundingClientRect().top < 0) whole.scrollIntoView();
    update();
  };
  const back = button("Back", () => turn(trail.slice(0, -1)));
  const next = button("Next page", () => page.next && turn([...trail, page.next]));
  const jump = element(
    "select",
    { "aria-label": "Go to", hidden: stops.length < 2 },
    ...stops.map(({ label }) => element("option", {}, label)),
  );
  jump.addEventListener(
    "change",
    () => void turn([...trail, { row: stops[jump.selectedIndex]!.row, box: 0 }]),
  );
  const update = (): void => {
    back.disabled = trail.length === 1;
    next.disabled = !page.next;
    jump.selectedIndex = stops.findLastIndex(({ row }) => row <= trail.at(-1)!.row);
  };
  const whole = element(
    "div",
    { class: "pages" },
    drawn,
    element("div", { class: "pager" }, back, jump, next),
  );
  update();
  return whole;
}

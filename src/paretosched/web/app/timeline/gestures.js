// Pointer and keyboard on the timeline. Both come down to some days of one lane, and perhaps a bar.

import { html } from "../../shared/dom.js";
import { LEVEL_PIXELS } from "./chart.js";

/** @import { Bar, calendarOf, Lane } from "./chart.js" */

/** @typedef {{ lanes: Lane[], backdrop: HTMLElement, calendar: ReturnType<typeof calendarOf> }} Drawn */

/** @typedef {{ lane?: Lane, first: number, last: number, bar?: Bar }} Target */

const EDGE_PIXELS = 5;
const DRAG_PIXELS = 3;

/**
 * `tell` is given whatever is pointed at. `open` is given a bar that was clicked, or new days; `move`, a bar with
 * the days to which it was dragged.
 * @param {HTMLElement} frame @param {() => Drawn | undefined} drawn @param {() => boolean} canEdit
 * @param {Record<"open" | "move", (target: Target & { lane: Lane }) => unknown> & { tell(target: Target, aloud: boolean): void }} on
 */
export function gestures(frame, drawn, canEdit, on) {
  const cursor = html("div", { class: "cursor" });
  let [laneAt, anchor, reach, level] = [0, 0, 0, 0];

  /** @param {Target} target */
  function mark({ lane, first, last }) {
    Object.assign(cursor.style, drawn()?.calendar.across(first, last));
    if (cursor.parentElement !== lane?.element) lane?.element.append(cursor);
  }

  /** @param {number} x */
  function dayAt(x) {
    const { backdrop, calendar } = /** @type {Drawn} */ (drawn());
    const { left, width } = backdrop.getBoundingClientRect();
    return Math.max(0, Math.min(calendar.days - 1, Math.floor(((x - left) / width) * calendar.days)));
  }

  /** Where bars are a few pixels wide, a near miss counts. @param {MouseEvent} event */
  function under({ target, clientX: x, clientY: y }) {
    const lane = drawn()?.lanes.find(({ element }) => target instanceof Node && element.contains(target));
    const day = dayAt(x);
    const at = lane && Math.floor((y - lane.element.getBoundingClientRect().top) / LEVEL_PIXELS);
    /** @param {number} slack */
    const near = (slack) =>
      lane?.bars.find(
        (bar) => bar.level === at && bar.first <= dayAt(x + slack) && dayAt(x - slack) <= bar.last,
      );
    const bar = near(0) ?? near(2);
    const box = lane && bar && lane.element.children[lane.bars.indexOf(bar)].getBoundingClientRect();
    const hasEdges = box && box.width > 3 * EDGE_PIXELS;
    const edge = !hasEdges
      ? ""
      : x - box.left < EDGE_PIXELS
        ? "first"
        : box.right - x < EDGE_PIXELS
          ? "last"
          : "";
    // Rotations fill their lane, so dragging across one picks dates for another.
    const grip = bar?.index == null || !canEdit() ? "" : edge || (bar.table === "requests" ? "whole" : "");
    return { lane, first: day, last: day, bar, grip };
  }

  /** @type {{ from: ReturnType<typeof under> & { lane: Lane }, x: number, on: Drawn | undefined, to?: Target & { lane: Lane } } | undefined} */
  let drag;

  frame.addEventListener("pointerdown", (event) => {
    if (event.button || !drawn()) return;
    const { lane, ...from } = under(event);
    if (!lane) return;
    drag = { from: { ...from, lane }, x: event.clientX, on: drawn() };
    [laneAt, anchor, reach, level] = [drawn()?.lanes.indexOf(lane) ?? 0, from.first, from.first, 0];
    frame.setPointerCapture(event.pointerId);
  });
  frame.addEventListener("pointermove", (event) => {
    if (!drawn()) return;
    if (!drag) {
      const target = under(event);
      frame.dataset.grip = target.grip;
      return on.tell(target, false);
    }
    if (!canEdit() || (!drag.to && Math.abs(event.clientX - drag.x) < DRAG_PIXELS)) return;
    const [{ lane, first: began, bar, grip }, day] = [drag.from, dayAt(event.clientX)];
    const held = grip ? bar : undefined;
    const moved = day - began;
    const ends = !held
      ? [began, day]
      : grip === "whole"
        ? [held.first + moved, held.last + moved]
        : [grip === "first" ? held.last : held.first, day];
    drag.to = { lane, first: Math.min(...ends), last: Math.max(...ends), bar: held };
    mark(drag.to);
    on.tell({ ...drag.to, bar: undefined }, false);
  });
  frame.addEventListener("pointerup", () => {
    if (!drag) return;
    const { from, to } = drag;
    const isOutdated = drag.on !== drawn(); // the year was drawn anew meanwhile, so the bar may be another
    drag = undefined;
    cursor.remove();
    if (isOutdated && (to ?? from).bar) return;
    if (!to?.bar) on.open(to ?? from);
    else if (to.first !== to.bar.first || to.last !== to.bar.last) on.move(to);
  });
  frame.addEventListener("pointercancel", () => {
    drag = undefined;
    cursor.remove();
  });

  function atCursor() {
    const lane = /** @type {Drawn} */ (drawn()).lanes[laneAt];
    const bars =
      anchor === reach ? lane.bars.filter(({ first, last }) => first <= reach && reach <= last) : [];
    return {
      lane,
      first: Math.min(anchor, reach),
      last: Math.max(anchor, reach),
      bar: bars[level % bars.length],
    };
  }

  frame.addEventListener("keydown", (event) => {
    const { lanes, calendar } = drawn() ?? {};
    if (!lanes?.length || !calendar) return;
    if (event.key === "Escape" && drag) frame.dispatchEvent(new Event("pointercancel"));
    laneAt = Math.min(laneAt, lanes.length - 1);
    const starts = lanes[laneAt].bars.map(({ first }) => first);
    const jumps = event.ctrlKey || event.metaKey;
    /** @type {Record<string, [lane: number, day: number]>} */
    const moves = {
      ArrowLeft: [laneAt, jumps ? (starts.findLast((day) => day < reach) ?? 0) : reach - 1],
      ArrowRight: [laneAt, jumps ? (starts.find((day) => day > reach) ?? calendar.days) : reach + 1],
      ArrowUp: [laneAt - 1, reach],
      ArrowDown: [laneAt + 1, reach],
      PageUp: [laneAt, reach - 28],
      PageDown: [laneAt, reach + 28],
      Home: [laneAt, 0],
      End: [laneAt, calendar.days],
      " ": [laneAt, reach],
      Enter: [laneAt, reach],
    };
    if (!Object.hasOwn(moves, event.key)) return;
    event.preventDefault();
    if (event.key === "Enter") return on.open(atCursor());
    const [lane, day] = moves[event.key];
    level = event.key === " " ? level + 1 : 0;
    laneAt = Math.max(0, Math.min(lanes.length - 1, lane));
    reach = Math.max(0, Math.min(calendar.days - 1, day));
    if (!event.shiftKey) anchor = reach;
    mark(atCursor());
    cursor.scrollIntoView({ block: "nearest", inline: "nearest" });
    on.tell(atCursor(), true);
  });
  frame.addEventListener("blur", () => cursor.remove());
}

// One month of a draft, in which calls can be chosen, dragged onto each other, and reached by arrow keys.

import { button, classes, findAll, html } from "../../shared/dom.js";
import { MONTHS, WEEKDAYS } from "../../shared/words.js";
import { keyOf, nameOf, sayDay } from "../parts/calls.js";

/** @import { View } from "./editor.js" */
/** @import { Draft } from "../payloads/adjust.js" */
/** @import { Call } from "../payloads/common.js" */
/** @import { Attributes, Child } from "../../shared/dom.js" */

const DAY = 86_400_000;
const SHIFT_COLOURS = 6;
/** @type {Record<string, number | undefined>} */
const ARROWS = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -7, ArrowDown: 7 };

/** @param {string} day @param {number} count */
const plusDays = (day, count) => new Date(Date.parse(day) + count * DAY).toISOString().slice(0, 10);
/** @param {string} day */
export const monthOf = (day) => day.slice(0, 7);
/** @param {string} month */
export const sayMonth = (month) => `${MONTHS[Number(month.slice(5)) - 1]} ${month.slice(0, 4)}`;

/** @param {Draft} draft */
function daysOf({ start, end }) {
  return Array.from({ length: (Date.parse(end) - Date.parse(start)) / DAY + 1 }, (_, index) =>
    plusDays(start, index),
  );
}

/** @param {Draft} draft */
export const monthsOf = (draft) => [...new Set(daysOf(draft).map(monthOf))];

/** @param {string[]} shifts @param {string} shift */
export function shiftTag(shifts, shift) {
  /** @param {string} name */
  const initials = (name) =>
    name
      .split(/\s+/)
      .map((word) => [...word][0])
      .slice(0, 2)
      .join("")
      .toUpperCase();
  const index = shifts.indexOf(shift);
  const isClear = shifts.filter((other) => initials(other) === initials(shift)).length <= 1;
  const attributes = { class: `tag shift-${Math.max(index, 0) % SHIFT_COLOURS}`, "aria-hidden": "true" };
  return html("span", attributes, isClear ? initials(shift) : index + 1);
}

/**
 * `choose` follows a click or Enter, and `trade` a drop.
 * @typedef {{ choose(call: Call): void, trade(call: Call, other: Call): void }} MonthListeners
 */

/** @param {Draft} draft @param {View} view @param {MonthListeners} on */
export function monthView(draft, { month, chosen, person }, on) {
  const days = daysOf(draft).filter((day) => monthOf(day) === month);
  const firstWeekday = (draft.weekStarts + 1) % 7; // the app counts from Monday, and Date from Sunday
  /** @param {Call[]} calls */
  const setOf = (calls) => new Set(calls.map(keyOf));
  /** @type {Record<string, Set<string>>} */
  const marks = {
    pinned: setOf(draft.pins),
    changed: setOf(draft.changed),
    "breaks a rule": setOf(draft.broken.listed.flatMap(({ calls }) => calls)),
    "denies a request": setOf(draft.denials.flatMap(({ calls }) => calls)),
  };
  const short = new Set(draft.broken.listed.filter(({ rule }) => rule === "coverage").map(({ day }) => day));
  const holidays = new Map(draft.holidays);
  const calls = draft.calls.filter(([day]) => monthOf(day) === month);
  calls.sort((a, b) => a[0].localeCompare(b[0]) || draft.shifts.indexOf(a[1]) - draft.shifts.indexOf(b[1]));
  const tabStop = calls.find((call) => keyOf(call) === keyOf(chosen)) ?? calls[0];
  /** @type {Call | null} */
  let dragged = null;

  /** @param {Call} call */
  function callView(call) {
    const [day, shift, resident] = call;
    const has = Object.keys(marks).filter((mark) => marks[mark].has(keyOf(call)));
    const isTarget = () => dragged && dragged[2] !== resident;
    /** @type {Attributes} */
    const attributes = {
      class: classes({
        call: true,
        changed: has.includes("changed"),
        broken: has.includes("breaks a rule"),
        lit: resident === person,
        moonlighter: resident === draft.pool.key,
      }),
      "aria-label": [nameOf(resident, draft.pool), shift, sayDay(day), ...has].join(", "),
      "aria-pressed": String(keyOf(call) === keyOf(chosen)),
      "data-day": day,
      tabindex: call === tabStop ? 0 : -1,
      draggable: "true",
      onclick: () => on.choose(call),
      ondragstart(event) {
        dragged = call;
        event.dataTransfer?.setData("text/plain", resident);
      },
      ondragend() {
        dragged = null;
      },
      ondragenter: (event) => isTarget() && event.currentTarget.classList.add("dropping"),
      ondragleave: (event) => event.currentTarget.classList.remove("dropping"),
      ondrop(event) {
        event.currentTarget.classList.remove("dropping");
        if (dragged && isTarget()) on.trade(dragged, call);
      },
    };
    return button(
      `call ${keyOf(call)}`,
      attributes,
      draft.shifts.length > 1 && shiftTag(draft.shifts, shift),
      html("span", { class: "who" }, nameOf(resident, draft.pool)),
      has.includes("breaks a rule") && html("span", { class: "denial-mark" }, "!"),
      has.includes("denies a request") && html("span", { class: "request-mark" }, "✕"),
      has.includes("pinned") && html("span", { class: "pin-mark" }),
    );
  }

  /** @param {string} day */
  function dayView(day) {
    const weekday = new Date(day).getUTCDay();
    return html(
      "div",
      {
        class: classes({
          day: true,
          weekend: weekday % 6 === 0,
          holiday: holidays.has(day),
          worked: day <= (draft.keepUntil ?? ""),
        }),
        title: holidays.get(day),
      },
      html(
        "span",
        { class: "date" },
        Number(day.slice(8)),
        short.has(day) && html("b", { class: "short" }, " cover!"),
      ),
      calls.filter((call) => call[0] === day).map(callView),
    );
  }

  const blanks = (new Date(days[0]).getUTCDay() - firstWeekday + 7) % 7;
  return html(
    "div",
    {
      class: "days",
      role: "group",
      "aria-label": `Calls in ${sayMonth(month)}. Arrow keys move between them.`,
      onkeydown: followArrow,
    },
    WEEKDAYS.map((_, index) =>
      html("div", { class: "weekday", "aria-hidden": "true" }, WEEKDAYS[(firstWeekday + index) % 7]),
    ),
    Array.from({ length: blanks }, () => html("div", { class: "blank" })),
    days.map(dayView),
  );
}

/**
 * Left and right go by day. Up and down go through a day's calls, and then by week.
 * @param {KeyboardEvent & { currentTarget: HTMLElement }} event
 */
function followArrow(event) {
  const step = ARROWS[event.key];
  if (!step || event.altKey || event.metaKey) return;
  event.preventDefault();
  const all = findAll(event.currentTarget, ".call");
  const from = all.find((each) => each === event.target);
  if (!from?.dataset.day) return;
  /** @param {string} day */
  const on = (day) => all.filter((each) => each.dataset.day === day);
  const place = on(from.dataset.day).indexOf(from);
  let to = Math.abs(step) > 1 ? on(from.dataset.day)[place + Math.sign(step)] : undefined;
  for (let offset = step; !to && Math.abs(offset) < 31; offset += step) {
    const there = on(plusDays(from.dataset.day, offset));
    to = Math.abs(step) > 1 ? there.at(step > 0 ? 0 : -1) : (there[place] ?? there.at(-1));
  }
  if (!to) return;
  [from.tabIndex, to.tabIndex] = [-1, 0];
  to.focus();
}

/** @param {Draft} draft */
export function monthKey(draft) {
  /** @param {Child} mark @param {string} text */
  const item = (mark, text) => html("li", null, mark, text);
  return html(
    "ul",
    { class: "key" },
    draft.shifts.length > 1 && draft.shifts.map((shift) => item(shiftTag(draft.shifts, shift), shift)),
    item(html("span", { class: "swatch changed" }), "Changed"),
    draft.keepUntil && item(html("span", { class: "swatch worked" }), "Worked already"),
    item(html("span", { class: "pin-mark" }), "Pinned"),
    item(html("span", { class: "denial-mark", "aria-hidden": "true" }, "!"), "Breaks a rule"),
    item(html("span", { class: "request-mark", "aria-hidden": "true" }, "✕"), "Denies a request"),
  );
}

// One month of a draft, in which calls and empty places can be chosen, and calls dragged onto each other.

import { button, classes, find, forScreenReaders, html } from "../../shared/dom.js";
import { monthGrid, sayMonth, shiftTag } from "../../shared/month.js";
import { keyOf, nameOf, sayDay, sayPlace } from "../parts/calls.js";
import { blockOf, emptyCall } from "./editor.js";

/** @import { View } from "./editor.js" */
/** @import { Draft } from "../payloads/adjust.js" */
/** @import { Call } from "../payloads/common.js" */
/** @import { Attributes, Child } from "../../shared/dom.js" */
/** @import { DayLook, Entry } from "../../shared/month.js" */

/**
 * `choose` follows a click or Enter, and `trade` a drop.
 * @typedef {{ choose(call: Call): void, trade(call: Call, other: Call): void }} MonthListeners
 */

/** @param {string[]} shifts @param {string} shift */
function tagOf(shifts, shift) {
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
  return shiftTag(Math.max(index, 0), isClear ? initials(shift) : String(index + 1));
}

/** The last date that a call covers. @param {Draft} draft @returns {(call: Call) => string} */
export function lastDays({ spans }) {
  const lasts = new Map(spans.map(([day, shift, last]) => [`${day} ${shift}`, last]));
  return ([day, shift]) => lasts.get(`${day} ${shift}`) ?? day;
}

/** @param {Draft} draft @param {string[]} days @param {View} view @param {MonthListeners} on */
export function monthView(draft, days, view, on) {
  const short = new Set(draft.broken.listed.filter(({ rule }) => rule === "coverage").map(({ day }) => day));
  const holidays = new Map(draft.holidays);
  const names = new Map(draft.dayNames);
  /** @param {string} day @returns {DayLook} */
  const lookOf = (day) => ({
    flags: { holiday: holidays.has(day), worked: day <= (draft.keepUntil ?? "") },
    name: names.get(day),
    mark: short.has(day) && html("b", { class: "short" }, " cover!"),
  });
  const entries = [
    ...earlierEntries(draft),
    ...callEntries(draft, view, on),
    ...placeEntries(draft, view, on),
  ];
  const grid = monthGrid(days, draft.weekStarts, entries, lookOf, {
    role: "group",
    "aria-label": `Calls in ${sayMonth(view.month)}. Arrow keys move between them.`,
  });
  (find(grid, "[aria-pressed=true]") ?? find(grid, "button"))?.setAttribute("tabindex", "0");
  return grid;
}

/**
 * What a call and an empty place have in common, on one of the dates that they cover.
 * @param {Call} call @param {string} day @param {boolean} isChosen @param {MonthListeners} on
 */
const choosable = (call, day, isChosen, on) => ({
  "data-key": `call ${keyOf(call)}${day === call[0] ? "" : day}`,
  "data-day": day,
  "aria-pressed": String(isChosen),
  tabindex: -1,
  onclick: () => on.choose(call),
});

/** @param {Draft} draft @param {View} view @param {MonthListeners} on @returns {Entry[]} */
function callEntries(draft, view, on) {
  /** @param {Call[]} calls */
  const setOf = (calls) => new Set(calls.map(keyOf));
  /** @type {Record<string, Set<string>>} */
  const marks = {
    pinned: setOf(draft.pins),
    changed: setOf(draft.changed),
    "breaks a rule": setOf(draft.broken.listed.flatMap(({ calls }) => calls)),
    "denies a request": setOf(draft.denials.flatMap(({ calls }) => calls)),
  };
  const chosen = setOf(view.chosen ? (view.whole && blockOf(draft, view.chosen)) || [view.chosen] : []);
  const [lastDay, dragging] = [lastDays(draft), dragAndDrop(on)];

  /** @param {Call} call @param {string} day */
  function callView(call, day) {
    const [first, shift, resident] = call;
    const has = Object.keys(marks).filter((mark) => marks[mark].has(keyOf(call)));
    const when = day === first ? sayDay(day) : `${sayDay(day)}, continued from ${sayDay(first)}`;
    const flags = {
      call: true,
      changed: has.includes("changed"),
      broken: has.includes("breaks a rule"),
      lit: resident === view.person,
      moonlighter: resident === draft.pool.key,
    };
    return button(
      "",
      {
        class: classes(flags),
        "aria-label": [nameOf(resident, draft.pool), shift, when, ...has].join(", "),
        ...choosable(call, day, chosen.has(keyOf(call)), on),
        ...dragging(call),
      },
      draft.shifts.length > 1 && tagOf(draft.shifts, shift),
      html("span", { class: "who" }, nameOf(resident, draft.pool)),
      day === first && [
        has.includes("breaks a rule") && html("span", { class: "denial-mark" }, "!"),
        has.includes("denies a request") && html("span", { class: "request-mark" }, "✕"),
        has.includes("pinned") && html("span", { class: "pin-mark" }),
      ],
    );
  }

  return draft.calls.map((call) => ({
    first: call[0],
    last: lastDay(call),
    shift: Math.max(0, draft.shifts.indexOf(call[1])),
    draw: (day) => callView(call, day),
  }));
}

/** Calls of the history are shown, and cannot be chosen. @param {Draft} draft @returns {Entry[]} */
const earlierEntries = ({ earlier, shifts, pool }) =>
  earlier.map(([first, shift, resident, last]) => ({
    first,
    last,
    shift: Math.max(0, shifts.indexOf(shift)),
    draw: () =>
      html(
        "span",
        { class: "call earlier" },
        tagOf(shifts, shift),
        forScreenReaders(`${shift}, continued`),
        html("span", { class: "who" }, nameOf(resident, pool)),
      ),
  }));

/**
 * Each place that lacks someone, and one button for all of a date's places that merely have room.
 * @param {Draft} draft @param {View} view @param {MonthListeners} on @returns {Entry[]}
 */
function placeEntries(draft, { chosen }, on) {
  const lastDay = lastDays(draft);
  const lacking = draft.open.filter(({ needed }) => needed);
  const roomy = new Map(
    draft.open
      .toReversed()
      .filter(({ needed }) => !needed)
      .map((each) => [each.day, each]),
  );
  const isLackingChosen = lacking.some((place) => keyOf(emptyCall(place)) === keyOf(chosen));
  return [...lacking, ...roomy.values()].map((place) => {
    const { day: first, shift, needed } = place;
    const call = emptyCall(place);
    const isChosen = needed
      ? keyOf(call) === keyOf(chosen)
      : chosen?.[0] === first && !chosen[2] && !isLackingChosen;
    const text = needed > 1 ? `${needed} empty` : needed ? "Empty" : "+ Add";
    const label = needed ? `${text}: ${sayPlace(call)}` : `Add a call on ${sayDay(first)}`;
    /** @param {string} day */
    const draw = (day) =>
      button(
        "",
        {
          class: `place ${needed ? "lacking" : "roomy"}`,
          "aria-label": label,
          ...choosable(call, day, isChosen, on),
        },
        needed > 0 && draft.shifts.length > 1 && tagOf(draft.shifts, shift),
        html("span", { class: "who" }, text),
      );
    return needed
      ? { first, last: lastDay(call), shift: draft.shifts.indexOf(shift), draw }
      : { first, last: first, shift: draft.shifts.length, draw };
  });
}

/** @param {MonthListeners} on @returns {(call: Call) => Attributes} */
function dragAndDrop(on) {
  /** @type {Call | null} */
  let dragged = null;
  return (call) => {
    const isTarget = () => dragged !== null && dragged[2] !== call[2];
    return {
      draggable: "true",
      ondragstart(event) {
        dragged = call;
        event.dataTransfer?.setData("text/plain", call[2]);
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
  };
}

/** @param {Draft} draft */
export function monthKey(draft) {
  /** @param {Child} mark @param {string} text */
  const item = (mark, text) => html("li", null, mark, text);
  return html(
    "ul",
    { class: "key" },
    draft.shifts.length > 1 && draft.shifts.map((shift) => item(tagOf(draft.shifts, shift), shift)),
    item(html("span", { class: "swatch changed" }), "Changed"),
    draft.keepUntil && item(html("span", { class: "swatch worked" }), "Worked already"),
    item(html("span", { class: "pin-mark" }), "Pinned"),
    item(html("span", { class: "denial-mark", "aria-hidden": "true" }, "!"), "Breaks a rule"),
    item(html("span", { class: "request-mark", "aria-hidden": "true" }, "✕"), "Denies a request"),
  );
}

// The year drawn by person: a lane of rotations and a lane of requests each, under a strip of thin cover.

import { classes, html } from "../../shared/dom.js";
import { MONTHS } from "../../shared/words.js";

/** @import { Stretch, Year } from "../payloads/files.js" */

/** A stretch with its days, counted from the year's first. @typedef {Stretch & { first: number, last: number, level: number }} Bar */

/** @typedef {{ person: string, table: string, bars: Bar[], element: HTMLElement }} Lane */

export const LEVEL_PIXELS = 18;
const DAY_MILLISECONDS = 86_400_000;
const TINTS = 6;

/** Converts between ISO dates and days counted from the year's first. @param {Year} year */
export function calendarOf({ start, end }) {
  const zero = Date.parse(start);
  /** @param {string} date */
  const dayOf = (date) => Math.round((Date.parse(date) - zero) / DAY_MILLISECONDS);
  /** @param {number} day */
  const dateOf = (day) => new Date(zero + day * DAY_MILLISECONDS);
  const days = dayOf(end) + 1;
  return {
    days,
    dayOf,
    dateOf,
    /** @param {number} day */
    isoOf: (day) => dateOf(day).toISOString().slice(0, 10),
    /** The style that places some days on a track. @param {number} first @param {number} last */
    across(first, last) {
      const [from, to] = [Math.max(first, 0), Math.min(last + 1, days)];
      return { left: `${(100 * from) / days}%`, width: `${(100 * (to - from)) / days}%` };
    },
  };
}

/** @param {Year} year */
export function drawYear(year) {
  const { days, dayOf, dateOf, across } = calendarOf(year);
  const every = Array.from({ length: days }, (_, day) => day);
  /** @type {Map<string, Bar[]>} */
  const barsOf = new Map();
  /** @type {Stretch[]} */
  const outside = [];
  for (const stretch of year.stretches) {
    const { resident, start, end } = stretch.cells;
    const [first, last, key] = [dayOf(start), dayOf(end ?? start), `${stretch.table} ${resident}`];
    if (!(last >= 0 && first < days)) outside.push(stretch);
    else barsOf.set(key, [...(barsOf.get(key) ?? []), { ...stretch, first, last, level: 0 }]);
  }
  /** @param {Stretch} stretch */
  const labelOf = ({ cells }) => cells.service ?? cells.hospital ?? "";
  const labels = [
    ...new Set(year.stretches.filter(({ table }) => table === "rotations").map(labelOf)),
  ].sort();

  /** @param {Bar} bar */
  function barView(bar) {
    const isRotation = bar.table === "rotations";
    const tone = !isRotation
      ? bar.cells.kind
      : bar.barsCalls
        ? "no-calls"
        : `tint-${labels.indexOf(labelOf(bar)) % TINTS}`;
    const style = { ...across(bar.first, bar.last), top: `${bar.level * LEVEL_PIXELS}px` };
    return html("div", { class: `bar ${tone}`, style }, isRotation && html("span", null, labelOf(bar)));
  }

  /** Bars that overlap go on levels of their own, so that none is hidden. @param {string} person @param {string} table */
  function laneOf(person, table) {
    const bars = (barsOf.get(`${table} ${person}`) ?? []).sort(
      (a, b) => a.first - b.first || b.last - a.last,
    );
    /** @type {number[]} */
    const ends = [];
    for (const bar of bars) {
      const free = ends.findIndex((end) => end < bar.first);
      bar.level = free < 0 ? ends.length : free;
      ends[bar.level] = bar.last;
    }
    const style = { height: `${Math.max(ends.length, 1) * LEVEL_PIXELS}px` };
    const element = html("div", { class: `lane ${table}`, "data-person": person, style }, bars.map(barView));
    return { person, table, bars, element };
  }

  /** @type {Lane[]} */
  const lanes = [];
  const people = year.people.map(({ name, groups, joins, leaves }) => {
    const own = [laneOf(name, "rotations"), laneOf(name, "requests")];
    lanes.push(...own);
    const gone = [joins && across(0, dayOf(joins) - 1), leaves && across(dayOf(leaves) + 1, days)];
    return html(
      "div",
      // With its height given, a row that is out of sight need not be laid out.
      {
        class: "person",
        style: { height: `calc(${own.map(({ element }) => element.style.height).join(" + ")} + 1px)` },
      },
      html("div", { class: "who", title: name }, name, html("small", null, groups.join(", "))),
      html(
        "div",
        { class: "track" },
        gone.map((style) => style && html("div", { class: "gone", style }, "Not in the programme")),
        own.map(({ element }) => element),
      ),
    );
  });

  const firsts = every.filter((day) => !day || dateOf(day).getUTCDate() === 1);
  const months = firsts.map((day, at) => {
    const date = dateOf(day);
    const text =
      MONTHS[date.getUTCMonth()].slice(0, 3) + (at && date.getUTCMonth() ? "" : ` ${date.getUTCFullYear()}`);
    return html("div", { style: across(day, (firsts[at + 1] ?? days) - 1) }, html("span", null, text));
  });
  const numbers = every.map((day) =>
    html(
      "div",
      { class: classes({ monday: dateOf(day).getUTCDay() === 1 }), style: across(day, day) },
      dateOf(day).getUTCDate(),
    ),
  );
  const thin = () =>
    year.thin.map(({ day, free, needed }) =>
      html("div", { class: free.length < needed ? "short" : "thin", style: across(dayOf(day), dayOf(day)) }),
    );
  const weekends = every
    .filter((day) => [0, 6].includes(dateOf(day).getUTCDay()))
    .map((day) => html("div", { class: "weekend", style: across(day, day) }));
  const head = html(
    "div",
    { class: "person head" },
    html("div", { class: "who" }, html("small", null, "Thin cover")),
    html(
      "div",
      { class: "track" },
      html("div", { class: "months" }, months),
      html("div", { class: "numbers" }, numbers),
      html("div", { class: "cover" }, thin()),
    ),
  );
  const backdrop = html("div", { class: "backdrop" }, weekends, thin());
  return {
    element: html("div", { class: "year", "aria-hidden": "true" }, backdrop, head, people),
    backdrop,
    lanes,
    outside,
  };
}

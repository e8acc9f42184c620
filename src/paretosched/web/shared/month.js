// A month as weeks of days, with each call drawn across the dates that it covers. A date is ISO text.

import { classes, forScreenReaders, html } from "./dom.js";
import { MONTHS, sayDate, WEEKDAYS } from "./words.js";

/** @import { Attributes, Child } from "./dom.js" */

const DAY = 86_400_000;
const SHIFT_COLOURS = 6;

/** @param {string} day @param {number} count */
export const plusDays = (day, count) => new Date(Date.parse(day) + count * DAY).toISOString().slice(0, 10);
/** @param {string} day */
export const monthOf = (day) => day.slice(0, 7);
/** @param {string} month */
export const sayMonth = (month) => `${MONTHS[Number(month.slice(5)) - 1]} ${month.slice(0, 4)}`;

/** The dates from `start` to `end`, by month. @param {string} start @param {string} end */
export function daysByMonth(start, end) {
  /** @type {Map<string, string[]>} */
  const months = new Map();
  for (let day = start; day <= end; day = plusDays(day, 1)) {
    months.set(monthOf(day), [...(months.get(monthOf(day)) ?? []), day]);
  }
  return months;
}

/** @param {number} index @param {string} letters */
export const shiftTag = (index, letters) =>
  html("span", { class: `tag shift-${index % SHIFT_COLOURS}`, "aria-hidden": "true" }, letters);

/**
 * A call, or an empty place. `draw` gives its part on one of the dates from `first` to `last`.
 * @typedef {{ first: string, last: string, shift: number, draw(day: string): HTMLElement }} Entry
 */

/**
 * `name` is a named day's own, and `remark` is for the pointer and for screen readers.
 * @typedef {{ flags: Record<string, unknown>, name?: string, remark?: string, mark?: Child }} DayLook
 */

/**
 * `weekStarts` counts from Monday.
 * @param {string[]} days @param {number} weekStarts @param {Entry[]} entries
 * @param {(day: string) => DayLook} lookOf @param {Attributes} [attributes]
 */
export function monthGrid(days, weekStarts, entries, lookOf, attributes) {
  const weekdays = WEEKDAYS.map((_, column) => WEEKDAYS[(weekStarts + 1 + column) % 7]);
  const blanks = (new Date(days[0]).getUTCDay() + 6 - weekStarts) % 7;
  const shown = entries
    .filter(({ first, last }) => last >= days[0] && first <= days[days.length - 1])
    .sort((a, b) => a.shift - b.shift || a.first.localeCompare(b.first));
  const weeks = [];
  for (let start = -blanks; start < days.length; start += 7) {
    weeks.push(weekView(days.slice(Math.max(0, start), start + 7), Math.max(0, -start), shown, lookOf));
  }
  const heading = weekdays.map((name) => html("span", { class: "weekday" }, name));
  return html(
    "div",
    { class: "days", ...attributes },
    html("div", { class: "week weekdays", "aria-hidden": "true" }, heading),
    weeks,
  );
}

/**
 * The days of a week share their rows, and an entry keeps to one, so that a long call is one unbroken bar.
 * @param {string[]} days @param {number} blanks @param {Entry[]} entries @param {(day: string) => DayLook} lookOf
 */
function weekView(days, blanks, entries, lookOf) {
  const columns = days.map((day) => ({ day, rows: 1, parts: /** @type {HTMLElement[]} */ ([]) }));
  for (const { first, last, shift, draw } of entries) {
    const covered = columns.filter(({ day }) => first <= day && day <= last);
    const row = 1 + Math.max(...covered.map(({ rows }) => rows));
    for (const column of covered) {
      const part = draw(column.day);
      part.style.gridRow = String(row);
      if (first < last) part.classList.add("long", `bar-${shift % SHIFT_COLOURS}`);
      part.classList.toggle("continued", first < column.day);
      part.classList.toggle("continues", column.day < last);
      column.parts.push(part);
      column.rows = row;
    }
  }
  const rows = Math.max(...columns.map((column) => column.rows));
  return html(
    "div",
    { class: "week", style: { gridTemplateRows: `repeat(${rows}, auto) 1fr` } },
    Array.from({ length: blanks }, () => html("span", { class: "blank" })),
    columns.map(({ day, parts }) => dayView(day, lookOf(day), parts)),
  );
}

/** @param {string} day @param {DayLook} look @param {HTMLElement[]} parts */
function dayView(day, { flags, name, remark, mark }, parts) {
  const date = new Date(day);
  return html(
    "div",
    {
      class: classes({ day: true, weekend: date.getUTCDay() % 6 === 0, ...flags }),
      "data-date": day,
      title: [sayDate(date), name, remark].filter(Boolean).join(", "),
    },
    html(
      "span",
      { class: "date" },
      html("span", { class: "day-name" }, `${WEEKDAYS[date.getUTCDay()]} `),
      date.getUTCDate(),
      mark,
      name && [" ", html("span", { class: "named" }, name)],
      remark && forScreenReaders(remark),
    ),
    html("span", { class: "calls" }, parts),
  );
}

// A candidate's months: everyone's calls, or one person's year with their requests.

import { classes, forScreenReaders, html, section } from "../shared/dom.js";
import { MONTHS, sayDate, WEEKDAYS } from "../shared/words.js";
import { personDropDown } from "./controls.js";
import { dateOf, denialsOf, nightsOf, personName, REQUESTS, RUN } from "./data.js";
import { state } from "./state.js";

/** @import { Call, Candidate } from "./data.js" */
/** @import { Request } from "./payload.js" */
/** @import { Child } from "../shared/dom.js" */

/** With names longer than this, a month needs the page's whole width. */
const SHORT_NAME = 8;
const NARROW_SCREEN = matchMedia("(max-width: 700px)");

/** @typedef {{ nights: Call[][], denying: Set<string>, requested: Map<number, Request> }} Marks */

/** @param {Candidate} candidate */
export function calendarSection(candidate) {
  const denials = denialsOf(candidate);
  const view = {
    nights: nightsOf(candidate),
    denying: new Set(denials.flatMap(({ calls }) => calls.map(({ day, person }) => `${day} ${person}`))),
    requested: requestedDays(),
  };
  const crowded = RUN.people.some((_, person) => calendarName(person).length > SHORT_NAME);
  const layout = state.person === undefined ? classes({ everyone: true, crowded }) : "one-person";
  return section(
    "calendar",
    state.person === undefined ? "Calendar" : `Calendar for ${personName(state.person)}`,
    html("div", { class: "toolbar" }, personDropDown("calendar-person"), calendarKey(view)),
    html(
      "div",
      { class: `months ${layout}` },
      daysByMonth().map((days, index) => month(days, index, view)),
    ),
  );
}

function requestedDays() {
  const days = new Map();
  for (const request of REQUESTS) {
    if (request.person !== state.person) continue;
    for (let day = request.first; day <= request.last; day++) days.set(day, request);
  }
  return days;
}

/** @param {Request} request */
const requestClass = ({ kind }) => (kind === "work" ? "wished" : "requested");

/** @param {Request} request */
function sayAsked({ kind, shifts }) {
  const which = shifts ? ` ${shifts.join(" or ")}` : "";
  return kind === "work" ? `asked to work${which}` : `asked to be off${which} (${kind})`;
}

function daysByMonth() {
  /** @type {number[][]} */
  const months = [];
  RUN.places.shifts.forEach((_, day) => {
    if (day === 0 || dateOf(day).getUTCDate() === 1) months.push([]);
    months.at(-1)?.push(day);
  });
  return months;
}

/** @param {number} shift */
const shiftTag = (shift) =>
  html("span", { class: `tag shift-${shift % 6}`, "aria-hidden": "true" }, RUN.shifts[shift].tag);
const denialMark = () =>
  html("span", { class: "denial-mark", role: "img", "aria-label": "denies a request" }, "!");

/** @param {Marks} marks */
function calendarKey({ denying, requested }) {
  const kinds = new Set([...requested.values()].map(requestClass));
  /** @param {Child} mark @param {string} text */
  const entry = (mark, text) => html("li", null, mark, text);
  return html(
    "ul",
    { class: "key" },
    RUN.shifts.map(({ name }, shift) => entry(shiftTag(shift), name)),
    RUN.moonlighter !== null &&
      !RUN.poolName &&
      state.person === undefined &&
      entry(html("span", { class: "moonlighter" }, html("span", { class: "who" }, "EOC")), "Moonlighter"),
    Object.keys(RUN.holidays).length > 0 && entry(html("span", { class: "swatch holiday" }, "◆"), "Holiday"),
    kinds.has("requested") && entry(html("span", { class: "swatch requested" }), "Asked to be off"),
    kinds.has("wished") && entry(html("span", { class: "swatch wished" }), "Asked to work"),
    denying.size > 0 && entry(denialMark(), "Call that denies a request"),
  );
}

/**
 * On a phone, everyone's year is a long list, so its months start folded.
 * @param {number[]} days @param {number} index @param {Marks} view
 */
function month(days, index, view) {
  const first = dateOf(days[0]);
  const open = index === 0 || state.person !== undefined || !NARROW_SCREEN.matches;
  const firstWeekday = (RUN.weekStarts + 1) % 7; // Python counts from Monday, and JavaScript from Sunday
  const blanks = (first.getUTCDay() + 7 - firstWeekday) % 7;
  const weekdays = [...WEEKDAYS.slice(firstWeekday), ...WEEKDAYS.slice(0, firstWeekday)];
  return html(
    "details",
    { class: "month", open },
    html("summary", null, `${MONTHS[first.getUTCMonth()]} ${first.getUTCFullYear()}`),
    html(
      "div",
      { class: "days" },
      weekdays.map((name) => html("span", { class: "weekday", "aria-hidden": "true" }, name)),
      Array.from({ length: blanks }, () => html("span", { class: "blank" })),
      days.map((day) => dayCell(day, view)),
    ),
  );
}

/** @param {number} day @param {Marks} marks */
function dayCell(day, { nights, denying, requested }) {
  const date = dateOf(day);
  const holiday = RUN.holidays[day];
  const request = requested.get(day);
  const calls = nights[day].filter(({ person }) => state.person === undefined || person === state.person);
  const remarks = [holiday, request && sayAsked(request)].filter(Boolean);
  /** @type {Record<string, unknown>} */
  const flags = { day: true, weekend: date.getUTCDay() % 6 === 0, holiday };
  if (request) flags[requestClass(request)] = true;
  return html(
    "div",
    {
      class: classes(flags),
      "data-date": date.toISOString().slice(0, 10),
      title: [sayDate(date), ...remarks].join(", "),
    },
    html(
      "span",
      { class: "date" },
      html("span", { class: "day-name" }, `${WEEKDAYS[date.getUTCDay()]} `),
      date.getUTCDate(),
      holiday && html("span", { "aria-hidden": "true" }, " ◆"),
      remarks.length > 0 && forScreenReaders(remarks.join(", ")),
    ),
    html(
      "span",
      { class: "calls" },
      calls.map((call) => callLine(call, denying.has(`${day} ${call.person}`))),
    ),
  );
}

/**
 * "Moonlighter" would not fit in a day, so the key explains "EOC".
 * @param {number} person
 */
const calendarName = (person) => (person === RUN.moonlighter && RUN.poolName) || RUN.people[person].name;

/** @param {Call} call @param {boolean} denies */
function callLine({ shift, person }, denies) {
  const name = html("span", { class: "who" }, calendarName(person));
  const flags = { call: true, denies, moonlighter: person === RUN.moonlighter };
  return html(
    "span",
    { class: classes(flags), "data-shift": RUN.shifts[shift].name },
    shiftTag(shift),
    forScreenReaders(RUN.shifts[shift].name),
    name,
    denies && denialMark(),
  );
}

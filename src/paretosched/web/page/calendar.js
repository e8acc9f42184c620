// A candidate's months: everyone's calls, or one person's year with their requests.

import { classes, forScreenReaders, html, section } from "../shared/dom.js";
import { daysByMonth, monthGrid, sayMonth, shiftTag } from "../shared/month.js";
import { personDropDown } from "./controls.js";
import { denialsOf, isoOf, nightsOf, personName, REQUESTS, RUN } from "./data.js";
import { state } from "./state.js";

/** @import { Call, Candidate } from "./data.js" */
/** @import { Request } from "./payload.js" */
/** @import { Child } from "../shared/dom.js" */
/** @import { DayLook, Entry } from "../shared/month.js" */

/** With names longer than this, a month needs the page's whole width. */
const SHORT_NAME = 8;
const NARROW_SCREEN = matchMedia("(max-width: 700px)");
const DAYS_BY_MONTH = daysByMonth(RUN.start, isoOf(RUN.places.shifts.length - 1));
const [HOLIDAYS, DAY_NAMES] = [RUN.holidays, RUN.dayNames].map(
  (names) => new Map(Object.entries(names).map(([day, name]) => [isoOf(Number(day)), name])),
);

/** @param {Call} call */
const keyOf = ({ day, shift, person }) => `${day} ${shift} ${person}`;

/** @param {Candidate} candidate */
export function calendarSection(candidate) {
  const { person } = state;
  const denying = new Set(denialsOf(candidate).flatMap(({ calls }) => calls.map(keyOf)));
  const requested = requestedDays();
  const entries = [...RUN.earlierCalls, ...nightsOf(candidate).flat()]
    .filter((call) => person === undefined || call.person === person)
    .map((call) => entryOf(call, denying.has(keyOf(call))));
  const crowded = RUN.people.some((_, each) => calendarName(each).length > SHORT_NAME);
  const layout = person === undefined ? classes({ everyone: true, crowded }) : "one-person";

  /** @param {string} day @returns {DayLook} */
  function lookOf(day) {
    const request = requested.get(day);
    return {
      flags: { holiday: HOLIDAYS.has(day), ...(request && { [requestClass(request)]: true }) },
      name: DAY_NAMES.get(day),
      remark: request && sayAsked(request),
    };
  }

  // On a phone, everyone's year is a long list, so its months start folded.
  const months = [...DAYS_BY_MONTH].map(([month, days], index) =>
    html(
      "details",
      { class: "month", open: index === 0 || person !== undefined || !NARROW_SCREEN.matches },
      html("summary", null, sayMonth(month)),
      monthGrid(days, RUN.weekStarts, entries, lookOf),
      person !== undefined && namedDays(days),
    ),
  );
  return section(
    "calendar",
    person === undefined ? "Calendar" : `Calendar for ${personName(person)}`,
    html(
      "div",
      { class: "toolbar" },
      personDropDown("calendar-person"),
      calendarKey(requested, denying.size > 0),
    ),
    html("div", { class: `months ${layout}` }, months),
  );
}

/** One person's months are too small for names in their days, so those stand below. @param {string[]} days */
function namedDays(days) {
  /** @type {Map<string, number[]>} */
  const dates = new Map();
  for (const day of days) {
    const name = DAY_NAMES.get(day);
    if (name) dates.set(name, [...(dates.get(name) ?? []), Number(day.slice(8))]);
  }
  const said = [...dates].map(([name, numbers]) => `${name}: ${numbers.join(", ")}`);
  return said.length > 0 && html("p", { class: "named-days" }, said.join(" · "));
}

function requestedDays() {
  /** @type {Map<string, Request>} */
  const days = new Map();
  for (const request of REQUESTS) {
    if (request.person !== state.person) continue;
    for (let day = request.first; day <= request.last; day++) days.set(isoOf(day), request);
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

/** @param {number} shift */
const tagOf = (shift) => shiftTag(shift, RUN.shifts[shift].tag);
const denialMark = () =>
  html("span", { class: "denial-mark", role: "img", "aria-label": "denies a request" }, "!");

/** @param {Map<string, Request>} requested @param {boolean} hasDenials */
function calendarKey(requested, hasDenials) {
  const kinds = new Set([...requested.values()].map(requestClass));
  /** @param {Child} mark @param {...Child} text */
  const item = (mark, ...text) => html("li", null, mark, html("span", null, text));
  return html(
    "ul",
    { class: "key" },
    RUN.shifts.map(({ name, hours }, shift) =>
      item(tagOf(shift), name, hours && [" ", html("small", null, hours)]),
    ),
    RUN.moonlighter !== null &&
      !RUN.poolName &&
      state.person === undefined &&
      item(html("span", { class: "moonlighter" }, html("span", { class: "who" }, "EOC")), "Moonlighter"),
    HOLIDAYS.size > 0 && item(html("span", { class: "swatch holiday" }), "Holiday"),
    kinds.has("requested") && item(html("span", { class: "swatch requested" }), "Asked to be off"),
    kinds.has("wished") && item(html("span", { class: "swatch wished" }), "Asked to work"),
    hasDenials && item(denialMark(), "Call that denies a request"),
  );
}

/**
 * "Moonlighter" would not fit in a day, so the key explains "EOC".
 * @param {number} person
 */
const calendarName = (person) => (person === RUN.moonlighter && RUN.poolName) || RUN.people[person].name;

/** @param {Call & { last?: number }} call @param {boolean} denies @returns {Entry} */
function entryOf({ day, shift, person, last = RUN.places.lastDays[day]?.[shift] ?? day }, denies) {
  const [first, { name }] = [isoOf(day), RUN.shifts[shift]];
  const flags = { call: true, denies, moonlighter: person === RUN.moonlighter };
  /** @param {string} date */
  const draw = (date) =>
    html(
      "span",
      { class: classes(flags), "data-shift": name },
      tagOf(shift),
      forScreenReaders(date === first ? name : `${name}, continued`),
      html("span", { class: "who" }, calendarName(person)),
      denies && date === first && denialMark(),
    );
  return { first, last: isoOf(last), shift, draw };
}

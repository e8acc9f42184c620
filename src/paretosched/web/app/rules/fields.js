// The fields of the forms for rules and goals, with the programme's own names offered while typing.

import { html } from "../../shared/dom.js";
import { WEEKDAYS } from "../../shared/words.js";
import { labelled, select } from "../parts/widgets.js";

/** @import { Cells, SetupState } from "../payloads/setup.js" */

/**
 * `kind` picks what is offered, and `blank` says what an empty field means.
 * @typedef {{ name: string, label: string, kind?: string, blank?: string, value?: string, hint?: string }} Field
 */

/** @type {Record<string, string>} */
export const WHEN_BLANK = { who: "everyone", shifts: "every shift", days: "every day" };
const DAYS = ["weekday", "weekend", "Fri, Sat", "Fri, Sat, Sun", ...WEEKDAYS, "vacation", "eve of vacation"];
const PERIODS = ["year", "month", "block", "week", "day", "4 days", "28 days", "2 weeks", "to date"];
const AFTER = ["same day", "next day", "next 2 days", "next 11 hours", "previous day", "earlier"];

/** The kinds that take one of a few keywords, in a chief's words. @type {Record<string, Record<string, string>>} */
const CHOICES = {
  tally: {
    "": "Calls",
    hours: "Hours on call",
    points: "Points",
    weekends: "Weekends",
    days: "Days on call",
  },
  scope: { "": "Each person", together: "All of them together", spread: "The gap between most and fewest" },
  combine: {
    total: "The total of everyone",
    max: "The most that anyone has",
    spread: "The gap between most and fewest",
  },
  measure: {
    calls: "Calls",
    days: "Days on call",
    hours: "Hours on call",
    weekends: "Weekends",
    points: "Points",
    "duty hours": "Duty hours",
    vacations_denied: "Requests denied",
    eocs: "Moonlighters used",
    location_mismatches: "Calls at another site",
    hospital_swaps: "Swaps of hospital",
    breaches: "Soft rules bent",
  },
};
CHOICES.count = {
  ...CHOICES.tally,
  "in a row": "Days on call in a row",
  runs: "Runs of days on call",
  "duty hours": "Duty hours",
  "days off": "Days off",
  "off in a row": "Days off in a row",
  "longest off": "The longest time off, in days",
  "free weekends": "Free weekends",
};

/** The lists that fields of each kind offer. @param {SetupState} state */
export function offeredWords({ understood, editing }) {
  const { who = [], shifts = [], days = [] } = understood?.suggestions ?? {};
  /** @param {string} table @param {string} column */
  const typed = (table, column) => (editing?.tables[table] ?? []).flatMap((row) => row[column] ?? []);
  const words = {
    who,
    resident: understood?.residents.map(({ name }) => name) ?? [],
    shifts,
    shift: editing ? typed("shifts", "shift") : shifts,
    if: ["all", ...shifts, ...shifts.flatMap((shift) => [`last ${shift}`, `last 3 ${shift} in a row`])],
    days: [...days, ...DAYS, ...typed("services", "service"), "2nd Mon of month"],
    period: PERIODS,
    window: [...PERIODS, ...AFTER],
    metric: typed("rules", "metric"),
  };
  return Object.entries(words).map(([kind, items]) =>
    html(
      "datalist",
      { id: `words-${kind}` },
      [...new Set(items)].map((value) => html("option", { value })),
    ),
  );
}

/**
 * A value that is spelt in another way is offered as it is, so that saving never changes it.
 * @param {Record<string, string>} choices @param {string} name @param {string} value @param {string} [blank]
 */
function choiceOf(choices, name, value, blank) {
  const chosen = value === blank ? "" : value;
  const other = Object.hasOwn(choices, chosen) ? [] : [[chosen, chosen || "As usual for what is counted"]];
  return select([...other, ...Object.entries(choices)], chosen, { name });
}

/** @param {Field} field */
export function fieldView({ name, label, kind, blank, value, hint }) {
  if (kind && kind in CHOICES) return labelled(label, choiceOf(CHOICES[kind], name, value ?? "", blank));
  const type = kind === "date" ? kind : "text";
  const list = kind && `words-${kind}`;
  return labelled(
    label,
    html("input", { type, name, value, list, placeholder: blank, title: hint, autocomplete: "off" }),
  );
}

/** What is typed in each named field. @param {HTMLElement} within @returns {Cells} */
export const typedIn = (within) =>
  Object.fromEntries(
    [...within.querySelectorAll("input"), ...within.querySelectorAll("select")]
      .filter(({ name }) => name)
      .map(({ name, value }) => [name, value.trim()]),
  );

/** @param {string} name @param {string} label @param {string} [kind] @param {string} [blank] @returns {Field} */
export const field = (name, label, kind, blank) => ({ name, label, kind, blank: blank ?? WHEN_BLANK[name] });

export const SELECTORS = [
  field("who", "Who", "who"),
  field("shifts", "On which shifts", "shifts"),
  field("days", "On which days", "days"),
];

/** The whole of a row of each table, under headings. @type {Record<string, [heading: string, fields: Field[]][]>} */
export const FULL_FORMS = {
  rules: [
    [
      "The rule",
      [
        field("rule", "Its name"),
        ...SELECTORS,
        field("count", "Counting", "count", "calls"),
        field("per", "In each", "window", "year"),
        field("min", "At least", "", "no minimum"),
        field("max", "At most", "", "no maximum"),
      ],
    ],
    [
      "Only after a call",
      [
        field("if", "After a call on", "if", "always"),
        field("if_days", "That falls on", "days", "any day"),
        field("if_who", "Worked by", "who", "the same person"),
      ],
    ],
    [
      "Further",
      [
        field("scope", "It holds for", "scope", "each"),
        field("available", "Only if days available are", "", "any number"),
        field("metric", "If it may bend, its goal", "metric", "never broken"),
        field("weight", "Each breach counts as", "", "1"),
      ],
    ],
  ],
  metrics: [
    [
      "The goal",
      [
        field("metric", "Short name"),
        field("label", "Shown as", "", "words of the app’s"),
        field("measure", "Counting", "measure"),
        field("combine", "Keep low", "combine"),
        ...SELECTORS,
      ],
    ],
    [
      "Further",
      [
        field("over", "Only what is beyond", "", "0"),
        field("per", "In each", "period", "year"),
        field("limit", "Skip schedules above", "", "no limit"),
      ],
    ],
  ],
};

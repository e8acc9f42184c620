// The form that composes a rule. Its fields are the columns of the table; the app reads them back.

import { html, table } from "../../shared/dom.js";
import { countOf, listed } from "../../shared/words.js";
import { orFailure } from "./acting.js";
import { sayDay } from "./calls.js";
import { closeButton, dialogButtons, openDialog } from "./dialogs.js";
import { failureView, problemList } from "./failure.js";
import { copyButton } from "./files.js";
import { live } from "./live.js";
import { banner, hint, labelled, notice, select } from "./widgets.js";

/** @import { Api } from "../api.js" */
/** @import { Live } from "./live.js" */
/** @import { Failure } from "../payloads/common.js" */
/** @import { ComposedRule, Suggestions } from "../payloads/setup.js" */

const PAUSE_MILLISECONDS = 350;
const NAMES_SHOWN = 12;
const DATES_SHOWN = 4;

/** @typedef {{ column: string, label: string, blank?: string, value?: string, suggest?: string }} Field */

const WHO = { column: "who", label: "Who", blank: "everyone", suggest: "who" };
const SHIFTS = { column: "shifts", label: "On which shifts", blank: "every shift", suggest: "shifts" };
const DAYS = { column: "days", label: "On which days", blank: "every day", suggest: "days" };
const PER = { column: "per", label: "In each", blank: "year", suggest: "periods" };
const COUNT = { column: "count", label: "Counting", blank: "calls", suggest: "counts" };
const MIN = { column: "min", label: "At least", blank: "no minimum" };
const MAX = { column: "max", label: "At most", blank: "no maximum" };
const IF = { column: "if", label: "After a call on", value: "all", suggest: "shifts" };
const IF_DAYS = { column: "if_days", label: "That falls on", blank: "any day", suggest: "days" };

/**
 * Each kind of rule: its fields, and the cells that it fills by itself.
 * @type {[title: string, fields: Field[], cells: Record<string, string>][]}
 */
const KINDS = [
  [
    "Limit how much each person works",
    [WHO, { ...MAX, value: "5" }, MIN, COUNT, { ...PER, value: "month" }, SHIFTS, DAYS],
    {},
  ],
  ["Keep some days free of calls", [WHO, { ...DAYS, value: "Tue" }, SHIFTS], { max: "0" }],
  [
    "Space calls apart",
    [WHO, { ...PER, label: "Only one call in any", value: "3 days" }, SHIFTS],
    { max: "1" },
  ],
  [
    "Say what must follow a call",
    [
      WHO,
      IF,
      IF_DAYS,
      { ...PER, label: "Then in the", value: "next day", suggest: "after" },
      { ...MAX, value: "0" },
      MIN,
      SHIFTS,
    ],
    {},
  ],
  ["Limit calls in a row", [WHO, SHIFTS, { ...MAX, value: "3" }, MIN], { count: "in a row" }],
  [
    "Guarantee free weekends",
    [
      WHO,
      { ...MIN, value: "1" },
      { ...PER, value: "month" },
      { ...DAYS, label: "A weekend is", value: "Fri, Sat, Sun" },
    ],
    { count: "free weekends" },
  ],
  [
    "Limit duty hours, the day job included",
    [WHO, { ...MAX, label: "At most, in hours", value: "320" }, { ...PER, value: "28 days" }],
    { count: "duty hours" },
  ],
  [
    "Guarantee days off, free of the day job too",
    [WHO, { ...MIN, value: "4" }, { ...PER, value: "28 days" }],
    { count: "days off" },
  ],
  [
    "Limit the dates on call, however the calls are split",
    [WHO, { ...MAX, value: "1" }, { ...PER, label: "In any", value: "3 days" }, SHIFTS, DAYS],
    { count: "days" },
  ],
  [
    "Keep calls together, in few runs",
    [WHO, SHIFTS, { ...MAX, label: "At most, in runs", value: "2" }, { ...PER, value: "month" }],
    { count: "runs" },
  ],
  [
    "Give rest after a run of calls",
    [
      WHO,
      { ...IF, label: "After the", value: "last 3 all in a row", suggest: "runs" },
      { ...PER, label: "No call in the", value: "next 2 days", suggest: "after" },
    ],
    { max: "0" },
  ],
  [
    "Keep people level",
    [WHO, { ...MAX, label: "Most and least differ by at most", value: "1" }, COUNT, SHIFTS, DAYS],
    { scope: "spread" },
  ],
  [
    "Limit a group as a whole",
    [WHO, { ...MAX, value: "1" }, MIN, { ...PER, value: "day" }, SHIFTS, DAYS],
    { scope: "together" },
  ],
];
const WORDS = {
  days: [
    "weekday",
    "weekend",
    "Fri, Sat",
    "Mon",
    "Tue",
    "Wed",
    "Thu",
    "Fri",
    "Sat",
    "Sun",
    "eve of vacation",
    "2nd Mon of month",
    "last Fri of month",
    "eve of 2nd Mon of month",
  ],
  periods: ["year", "month", "week", "day", "block", "3 days", "7 days", "2 weeks"],
  after: ["next day", "next 2 days", "next 11 hours", "previous day", "same day"],
  counts: ["calls", "weekends", "hours", "points", "days", "runs", "duty hours", "days off"],
};

/**
 * `suggestions` are the programme's own names for people, shifts and days.
 * @param {Api} api @param {Suggestions} suggestions
 */
export function openComposer(api, suggestions) {
  const runs = suggestions.shifts.map((shift) => `last 3 ${shift} in a row`);
  const words = { ...WORDS, ...suggestions, runs, days: [...suggestions.days, ...WORDS.days] };
  const kind = select(
    KINDS.map(([text], index) => [index, text]),
    0,
    { onchange: () => fields.show(kind.selectedIndex) },
  );
  const name = html("input", { type: "text", name: "rule", value: "my new rule" });
  /** @type {Live<number>} */
  const fields = live((index) => KINDS[index][1].map(fieldView), { class: "fields" });
  const result = live(resultView, { class: "stack", "aria-live": "polite" });
  let pending = 0;
  /** @type {object | null} */
  let latest = null;

  async function readBack() {
    const cells = { ...KINDS[kind.selectedIndex][2], ...Object.fromEntries(new FormData(sheet)) };
    latest = cells;
    /** @type {ComposedRule | { failure: Failure }} */
    const answer = await orFailure(api.post("rule", { cells }));
    if (latest !== cells) return;
    result.classList.remove("outdated");
    result.inert = false;
    result.show(answer);
  }
  function changed() {
    latest = null;
    result.classList.add("outdated");
    result.inert = true; // the row on show is no longer the one described
    clearTimeout(pending);
    pending = setTimeout(readBack, PAUSE_MILLISECONDS);
  }

  const sheet = html(
    "form",
    { class: "stack", oninput: changed, onsubmit: (event) => event.preventDefault() },
    html("div", { class: "fields wide" }, labelled("I want to", kind), labelled("Call the rule", name)),
    fields,
    Object.entries(words).map(([list, items]) =>
      html(
        "datalist",
        { id: `words-${list}` },
        items.map((value) => html("option", { value })),
      ),
    ),
  );
  const dialog = openDialog("Write a rule", sheet, result, dialogButtons(closeButton("Close")));
  dialog.classList.add("wide");
  fields.show(0);
  readBack();
}

/** @param {Field} field */
function fieldView({ column, label, blank, value, suggest }) {
  const list = suggest && `words-${suggest}`;
  return labelled(
    label,
    html("input", { type: "text", name: column, placeholder: blank, value, list, autocomplete: "off" }),
  );
}

/** @param {ComposedRule | { failure: Failure }} read */
function resultView(read) {
  if ("failure" in read) {
    const problems = read.failure.problems?.map((problem) => ({
      ...problem,
      file: "",
      row: null,
      column: "",
      message: `${problem.value ? `“${problem.value}”: ` : ""}${problem.message}`,
    }));
    return failureView({ ...read.failure, problems }, "That is not a rule yet");
  }
  /** @param {string[]} items @param {number} count */
  const some = (items, count) =>
    items.length > count + 1
      ? `${items.slice(0, count).join(", ")} and ${items.length - count} more`
      : listed(items);
  const selected = [
    [countOf(read.who.length, "person", "people"), some(read.who, NAMES_SHOWN)],
    [countOf(read.shifts.length, "shift"), some(read.shifts, NAMES_SHOWN)],
    [
      countOf(read.days.length, "date"),
      some(read.days.map(sayDay), DATES_SHOWN) +
        (read.personal ? "; each person has their own among these" : ""),
    ],
  ];
  const added = read.headings.slice(read.headings.length - read.newHeadings);
  return [
    banner(
      "good",
      read.sentence,
      html(
        "dl",
        { class: "selected" },
        selected.map(([count, names]) => [html("dt", null, count), html("dd", null, names)]),
      ),
    ),
    read.warnings.length > 0 &&
      html(
        "div",
        { class: "notice" },
        problemList(
          "rule-warnings",
          read.warnings.map(({ message, remedy }) => ({ message, remedy })),
        ),
      ),
    table(
      "The row to paste",
      read.headings,
      html(
        "tr",
        null,
        read.cells.map((cell) => html("td", null, cell)),
      ),
      "sheet",
    ),
    read.table &&
      added.length > 0 &&
      notice(
        `First add ${added.length === 1 ? "this heading" : "these headings, in this order,"} ` +
          `to the right of your last one: ${added.join(", ")}.`,
      ),
    html(
      "div",
      { class: "row" },
      copyButton("copy-row", read.table ? "Copy the row" : "Copy both rows", read.toPaste, {
        class: "primary",
      }),
      hint(
        read.table
          ? `Paste it into column A of the first empty row of ${read.table}, and save.`
          : "Paste them into cell A1 of a new sheet or file called rules, and save.",
      ),
    ),
  ];
}

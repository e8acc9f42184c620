// What each table and column is called on screen, and what is offered while typing in it.

import { capitalised } from "../../shared/words.js";

/** @import { ColumnSpec, Tables } from "../payloads/setup.js" */
/** @import { Column } from "./grid.js" */

/**
 * `columns` are shown first and always, each with its width in letters. The others show once they are used.
 * @typedef {{ title: string, noun: string, about: string, columns: Record<string, number> }} Layout
 */

/** @type {Record<string, Layout>} */
export const LAYOUTS = {
  residents: {
    title: "People",
    noun: "person",
    about:
      "Everyone who takes call. Type, or paste cells from Excel. A name that you change is changed everywhere.",
    columns: { resident: 26, groups: 18, fte: 6, joins: 10, leaves: 10 },
  },
  shifts: {
    title: "Shifts",
    noun: "shift",
    about:
      "The calls to cover. If a shift differs on some days, repeat its name in another row. An end of 07:00 +3 is three dates later.",
    columns: { shift: 14, days: 17, starts: 4, ends: 7, needed: 3, who: 12, hospital: 9, role: 6, eoc: 8 },
  },
  days: {
    title: "Named days",
    noun: "date",
    about:
      "Dates that shifts and rules can name, such as holidays or clinic. Rows with one name make one set.",
    columns: { name: 16, start: 10, end: 10, who: 18, note: 36 },
  },
  quotas: {
    title: "Quotas",
    noun: "quota",
    about: "Only if each person owes a set number of calls. Without quotas, the goals share the calls out.",
    columns: { who: 24, shift: 16, days: 16, calls: 6, max_calls: 6 },
  },
  duties: {
    title: "Duties",
    noun: "duty",
    about: "The day job, such as 9 hours on Mon-Fri. Only needed for rules on duty hours or days off.",
    columns: { duty: 18, who: 18, days: 40, hours: 6 },
  },
  services: {
    title: "Services",
    noun: "service",
    about: "What each rotation means for call.",
    columns: { service: 22, calls: 8, hospital: 16 },
  },
  preassigned: {
    title: "Calls already settled",
    noun: "call",
    about: "Every schedule keeps these.",
    columns: { resident: 24, date: 10, shift: 16, override: 8 },
  },
  points: {
    title: "Points",
    noun: "row",
    about: "What a call is worth, where a rule or a goal counts points. The highest row that fits holds.",
    columns: { shifts: 20, days: 24, points: 6 },
  },
  carried: {
    title: "Totals brought forward",
    noun: "total",
    about: "For a rule or a goal that counts to date, if you kept totals and no dates.",
    columns: { resident: 24, name: 26, amount: 6 },
  },
  past_calls: {
    title: "Past calls",
    noun: "call",
    about: "Those before the first night, so that spacing and fairness run on from them.",
    columns: { date: 10, shift: 18, resident: 24 },
  },
};

/** By `table.column`, or by column. @type {Record<string, [label: string, ifBlank?: string]>} */
const WORDS = {
  "residents.resident": ["Name"],
  "residents.groups": ["Class or groups"],
  "shifts.shift": ["Shift"],
  "shifts.who": ["Who may work it", "anyone"],
  "days.start": ["Date"],
  "days.end": ["Until"],
  "quotas.calls": ["Calls owed"],
  "services.calls": ["Takes call", "yes"],
  "preassigned.shift": ["Shift", "any"],
  "carried.name": ["Rule or goal"],
  resident: ["Person"],
  fte: ["FTE", "1"],
  joins: ["Joins on"],
  leaves: ["Last day"],
  days: ["Days", "every day"],
  who: ["Who", "everyone"],
  starts: ["Starts", "17:00"],
  ends: ["Ends", "08:00"],
  needed: ["People", "1"],
  max_needed: ["Most people"],
  role: ["Role", "primary"],
  eoc: ["Moonlighter", "no"],
  with: ["May be held with"],
  max_calls: ["At most"],
};
const WEEK = ["weekday", "weekend", "Mon-Thu", "Fri-Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

/** @param {string} name */
export const inWords = (name) => capitalised(name.replaceAll("_", " "));

/** The names in one column, each once. @param {Tables} tables @param {string} table @param {string} column */
export function namesIn(tables, table, column) {
  const cells = (tables[table] ?? []).map((row) => row[column] ?? "");
  const names =
    column === "groups" ? cells.flatMap((cell) => cell.split(cell.includes(";") ? ";" : ",")) : cells;
  return [...new Set(names.map((name) => name.trim()).filter(Boolean))];
}

/** @param {string} table @param {ColumnSpec} spec @param {Tables} tables @returns {string[]} */
function optionsFor(table, { name, kind, keywords }, tables) {
  /** @param {string} from @param {string} column */
  const names = (from, column) => namesIn(tables, from, column);
  const [people, shifts] = [names("residents", "resident"), names("shifts", "shift")];
  /** @type {Record<string, string[]>} */
  const byKind = {
    resident: people,
    who: [...names("residents", "groups"), ...people],
    shift: shifts,
    shifts: [...names("shifts", "groups"), ...shifts],
    days: [...WEEK, ...names("days", "name")],
    service: names("services", "service"),
    services: names("services", "service"),
  };
  const isReused = name === "groups" || (table === "days" && name === "name");
  const others = name === "hospital" ? names("shifts", name) : isReused ? names(table, name) : byKind[kind];
  return [...keywords, ...(others ?? [])];
}

/** A table's columns for its grid. @param {string} table @param {ColumnSpec[]} specs @param {Tables} tables @returns {Column[]} */
export function columnsOf(table, specs, tables) {
  const usual = LAYOUTS[table]?.columns ?? Object.fromEntries(specs.map(({ name }) => [name, 12]));
  const typed = (tables[table] ?? []).flatMap(Object.keys);
  const names = new Set([...Object.keys(usual), ...specs.map(({ name }) => name), ...typed]);
  return [...names].map((name) => {
    const spec = specs.find((each) => each.name === name);
    const [label, ifBlank] = WORDS[`${table}.${name}`] ?? WORDS[name] ?? [inWords(name)];
    const example = spec?.kind === "date" ? " Write it like 25 Dec, or 2030-12-25." : "";
    return {
      ...{ name, label, width: usual[name] ?? (name === "note" ? 24 : 10), isRare: !(name in usual) },
      isShared: table === "shifts" && ["hospital", "role", "groups", "with"].includes(name),
      hint: spec && spec.hint + example,
      placeholder: spec?.required ? undefined : ifBlank,
      options: spec && optionsFor(table, spec, tables),
    };
  });
}

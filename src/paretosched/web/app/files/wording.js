// A file's tables, roles and rows in a chief's words.

import { sayDate } from "../../shared/words.js";

/** @import { Cells } from "../payloads/setup.js" */

/** @type {Record<string, { holds: string, row: string, rows?: string }>} */
export const TABLES = {
  requests: { holds: "Requests for time off", row: "request" },
  rotations: { holds: "Rotations (a block schedule)", row: "rotation" },
  days: { holds: "Named days, such as holidays or clinics", row: "row" },
  preassigned: { holds: "Calls that are already settled", row: "call" },
  past_calls: { holds: "Calls worked before this schedule", row: "call" },
  residents: { holds: "People", row: "person", rows: "people" },
};

/** @type {Record<string, string>} */
export const KINDS = { vacation: "Asks for time off", unavailable: "Cannot work", work: "Asks to work" };

/** @type {Record<string, string>} */
const ROLES = {
  resident: "Names",
  start: "Dates",
  end: "Last days",
  service: "Rotations",
  shift: "Shifts",
  kind: "Kinds",
  name: "Names of days",
  from: "Month or week",
  mark: "Ticks",
};

/** @param {string} role @param {string} table */
export const roleName = (role, table) => (role === "name" && table === "residents" ? "Groups" : ROLES[role]);

/** @param {string} text */
export const dateInWords = (text) => (/^\d{4}-\d\d-\d\d$/.test(text) ? sayDate(new Date(text)) : text);

/** @param {Cells} cells */
export function datesOf({ start, end, date }) {
  const first = dateInWords(start ?? date ?? "");
  return end && end !== start ? `${first} to ${dateInWords(end)}` : first;
}

/** All that a row says, apart from its person and its dates. @param {Cells} cells */
export function detailsOf({ kind, service, hospital, calls, shift, shifts, name, groups, weight }) {
  const parts = [KINDS[kind] ?? kind, service, name, groups, shift ?? shifts, hospital && `at ${hospital}`];
  return [...parts, calls === "no" && "no calls", weight && `weight ${weight}`].filter(Boolean).join(", ");
}

/** @param {Cells} cells */
export const rowInWords = (cells) =>
  [cells.resident ?? cells.who, datesOf(cells), detailsOf(cells)].filter(Boolean).join(" · ");

/** @param {number} column @returns {string} */
export const letterOf = (column) =>
  (column >= 26 ? letterOf(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));

/** @param {number} row @param {number} column */
export const cellName = (row, column) => (column < 0 ? `line ${row + 1}` : `${letterOf(column)}${row + 1}`);

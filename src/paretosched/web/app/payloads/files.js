// What routes/files.py and routes/timeline.py answer with.

/** @import { Problem } from "./common.js" */
/** @import { Cells } from "./setup.js" */

/** `edited` of its `rows` have since been changed or removed by hand.
 * @typedef {{ number: number, name: string, table: string, day: string, rows: number, edited: number }} BroughtIn
 */

/** Of a very large sheet, `rows` are only the first. @typedef {{ name: string, rows: string[][], height: number, width: number }} Sheet */

/** Counted from 0. @typedef {[sheet: number, row: number, column: number]} Place */

/** @typedef {[top: number, left: number, bottom: number, right: number]} Box */

/**
 * `ranges` are rows of `sources`, or null while the layout is guessed. `services` are those that are new.
 * @typedef {{
 *   table: string, ranges: Cells[] | null, words: [word: string, means: string][], services: Cells[],
 *   replaces: number | null, kind: string,
 * }} Choices
 */

/** @typedef {{ text: string, role: string, matches: string[], count: number, why: Problem & { code: string } }} Unknown */

/** @typedef {{ added: Cells[], changed: [Cells, Cells][], removed: Cells[], keptEdits: number }} Effect */

/**
 * `effect` is null until the file can be brought in. `serviceCells` say what each typed service is read as.
 * @typedef {{
 *   edition: string, choices: Choices, fields: string[], missing: string[], roles: [...Place, string][],
 *   rows: { cells: Cells, place: Place }[], leftOutCount: number,
 *   leftOut: { place: Place, text: string, isData: boolean, isNew: boolean }[], unknown: Unknown[],
 *   serviceCells: [typed: string, read: string][], errors: (Problem & { code: string })[], warnings: Problem[],
 *   assumptions: string[], effect: Effect | null,
 * }} Review
 */

/**
 * `known` gives the programme's names, by role.
 * @typedef {{
 *   name: string, sheets: Sheet[], isProgramme: boolean, known: Record<string, string[]>, hospitals: string[],
 *   review: Review,
 * }} OpenFile
 */

/**
 * `origin` is blank for one that was entered in the app, and `index` null for one that cannot be edited.
 * @typedef {{ table: string, cells: Cells, origin: string, index: number | null, barsCalls: boolean }} Stretch
 */

/** @typedef {{ day: string, shifts: string[], needed: number, free: string[], askedOff: string[] }} Cover */

/**
 * @typedef {{
 *   start: string, end: string, services: string[], shifts: string[], stretches: Stretch[], thin: Cover[],
 *   people: { name: string, groups: string[], joins: string | null, leaves: string | null }[],
 * }} Year
 */

/** `edition` is null for linked tables, and `year` while they have mistakes.
 * @typedef {{ edition: string | null, year: Year | null }} Timeline
 */

export {};

// What routes/year.py and routes/years.py answer with.

/** @import { Fields } from "../api.js" */
/** @import { Broken, Call, Difference, News, Overview, Pool, Request, Task } from "./common.js" */
/** @import { Agreement, ResidentsFolder, Version } from "./publish.js" */

/** @typedef {{ resident: string, start: string, end: string }} Absence */

/** @typedef {Absence & { dates: string, fits: boolean }} ListedAbsence */

/**
 * @typedef {{
 *   candidate: number, changes: number, differences: Difference[], news: News[], denied: Request[],
 *   broken: Broken, undoes: Agreement[],
 * }} Revision
 */

/** @typedef {{ number: number, listed: Revision[], count: number, fewest: number | null, waives: boolean }} Revisions */

/**
 * @typedef {{
 *   start: string, end: string, keepUntil: string | null, residents: string[], pool: Pool, calls: Call[],
 *   broken: Broken, hasQuotas: boolean, task: Task | null, revisions: Revisions | null, today: string,
 *   worked: Call[], blocks: Call[][], doubtful: Broken, exceptions: Exception[], isOutdated: boolean,
 *   shifts: string[], groups: string[],
 * }} InForce
 */

/**
 * @typedef {{ key: string, rule: string, message: string, reason: string, day: string, isUsed: boolean }} Exception
 */

/**
 * @typedef {{
 *   joiners: { resident: string, day: string }[], leavers: { resident: string, day: string }[],
 *   renames: { old: string, new: string }[],
 * }} PeopleChanges
 */

/** @typedef {{ key: string, name: string, isThis: boolean }} ListedYear */

/**
 * With nothing in force, or with mistakes in the tables, there are no `calls`.
 * @typedef {{
 *   overview: Overview, versions: Version[], absences: ListedAbsence[], residentsFolder: ResidentsFolder,
 *   years: ListedYear[],
 * } & PeopleChanges & (InForce | { calls?: undefined })} YearState
 */

/**
 * Whoever has no `next` groups is expected to leave. `joining` has the groups of each newcomer expected.
 * @typedef {{
 *   name: string, start: string, end: string, joining: string[],
 *   people: { resident: string, groups: string, next: string | null }[],
 * }} NextYear
 */

/** @typedef {{ person: string, planned: number[], worked: number[], published: number[] }} LedgerEntry */

/**
 * @typedef {{ loads: string[], periods: { title: string, plannedIn: number | null, entries: LedgerEntry[] }[] }} Ledger
 */

/** Sends a request, and shows how things then stand. @typedef {(path: string, fields?: Fields) => Promise<void>} Post */

export {};

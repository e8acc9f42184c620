// What routes/year.py answers with.

/** @import { Broken, Call, Difference, News, Overview, Pool, Request, Task } from "./common.js" */
/** @import { Version } from "./publish.js" */

/** @typedef {{ resident: string, start: string, end: string }} Absence */

/** @typedef {Absence & { dates: string, fits: boolean }} ListedAbsence */

/**
 * @typedef {{
 *   candidate: number, changes: number, differences: Difference[], news: News[], denied: Request[],
 * }} Revision
 */

/** @typedef {{ number: number, listed: Revision[], count: number, fewest: number | null }} Revisions */

/**
 * @typedef {{
 *   start: string, end: string, keepUntil: string | null, residents: string[], pool: Pool, calls: Call[],
 *   broken: Broken, hasQuotas: boolean, task: Task | null, revisions: Revisions | null,
 * }} InForce
 */

/**
 * With nothing published, or with mistakes in the tables, there are no `calls`.
 * @typedef {{ overview: Overview, versions: Version[], absences: ListedAbsence[] }
 *   & (InForce | { calls?: undefined })} YearState
 */

export {};

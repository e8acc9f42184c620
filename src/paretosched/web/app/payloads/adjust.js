// What routes/adjust.py answers with.

/** @import { Broken, Call, Conflict, Difference, ListedDraft, MetricValue, News, Overview, Pool, Request, Taker, Task } from "./common.js" */

/** @typedef {Request & { day: string, calls: Call[] }} Denial */

/**
 * `edition` rises with each save, so that a tab that has missed one cannot overwrite it.
 * @typedef {{
 *   number: number, edition: number, reading: number, name: string, origin: string,
 *   residents: string[], pool: Pool, shifts: string[],
 *   start: string, end: string, weekStarts: number, keepUntil: string | null,
 *   holidays: [day: string, name: string][], calls: Call[], changed: Call[], pins: Call[],
 *   metrics: MetricValue[], broken: Broken, bent: Broken, denials: Denial[],
 *   steps: string[], lastStep: Difference[], canRedo: boolean,
 *   tally: { labels: string[], rows: (string | number | null)[][] },
 * }} Draft
 */

/** @typedef {{ takers: Taker[] }} Options */

/** @typedef {{ differences: Difference[], changes: number, news: News[], denied: Request[] }} Way */

/**
 * @typedef {{
 *   verdict: string, isFree: boolean, complete: boolean, ways: Way[], unlisted: number,
 *   request: Request | null, conflict: Conflict | null,
 * }} Answer
 */

/** What a task's outcome holds for. @typedef {{ draft: number, edition: number, reading: number }} About */

/** @typedef {Task & { about: About & { resident: string, day: string }, found: Answer | null }} WhyTask */

/**
 * @typedef {{
 *   overview: Overview, drafts: ListedDraft[], mend?: Task & { about: About }, why?: WhyTask,
 * }} AdjustState
 */

export {};

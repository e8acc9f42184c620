// What routes/search.py answers with.

/** @import { Failure, Overview, Task } from "./common.js" */

/**
 * @typedef {{
 *   label: string, best: number, bound: number, before: number | null, limit: number | null,
 * }} MetricBounds
 */

/**
 * @typedef {{
 *   number: number, candidates: number, proven: number, complete: boolean, polished: boolean,
 *   within: number | null, guarantee: string | null, metrics: MetricBounds[],
 *   latest: { number: number, values: number[], proven: boolean }[], sinceEarlier: string[] | null,
 *   notices?: string[],
 * }} Found
 */

/**
 * @typedef {{
 *   overview: Overview, task: Task | null, found?: Found, edits?: string[], editsSinceStart?: string[],
 *   damage?: Failure,
 * }} SearchState
 */

export {};

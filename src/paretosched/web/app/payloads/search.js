// What routes/search.py answers with.

/** @import { Conflict, Failure, Overview, Task } from "./common.js" */

/**
 * @typedef {{
 *   label: string, best: number, bound: number, before: number | null, limit: number | null,
 * }} MetricBounds
 */

/**
 * `sums` has the lowest sum of a candidate's metrics after each fall. `finds` are shares of `seconds`.
 * @typedef {{
 *   verdict: "early" | "improving" | "varying" | "quiet", text: string, seconds: number,
 *   sums: [seconds: number, sum: number][], finds: number[],
 * }} Trend
 */

/**
 * What holds within the narrower limits of the latest search. With no candidate there, `metrics` is empty.
 * @typedef {{
 *   limits: Record<string, number>, complete: boolean, candidates: number, text: string,
 *   metrics: { best: number, bound: number }[],
 * }} Focus
 */

/**
 * The first of `notices` is the verdict, with a line for each thing that is wrong.
 * @typedef {{ name: string, notices: string[], failure: Failure | null, cameLate: boolean }} OwnStart
 */

/**
 * @typedef {{
 *   number: number, candidates: number, proven: number, complete: boolean, polished: boolean,
 *   within: number | null, guarantee: string | null, metrics: MetricBounds[],
 *   latest: { number: number, values: number[], proven: boolean }[], sinceEarlier: string[] | null,
 *   notices?: string[], isClose: boolean, focus: Focus | null, trend: Trend | null,
 * }} Found
 */

/**
 * @typedef {{
 *   overview: Overview, task: Task | null, found?: Found, edits?: string[], editsSinceStart?: string[],
 *   damage?: Failure, own?: OwnStart, conflict: Conflict | null,
 * }} SearchState
 */

export {};

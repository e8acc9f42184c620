// What routes/adjust.py answers with.

/** @import { Broken, Call, Conflict, Difference, ListedDraft, MetricValue, News, Overview, Pool, Request, Taker, Task } from "./common.js" */

/** @typedef {Request & { day: string, calls: Call[] }} Denial */

/**
 * How many people a shift lacks on a date, and how many more it may have.
 * @typedef {{ day: string, shift: string, needed: number, optional: number }} OpenPlace
 */

/**
 * `spans` has the last date of each long call, and `earlier` those of the history that run into the horizon.
 * `blocks` are each person's weekends and runs of calls, and `granted` the requests that Mend and Why? hold to.
 * `edition` rises with each save, so that a tab that has missed one cannot overwrite it.
 * @typedef {{
 *   number: number, edition: number, reading: number, name: string, origin: string, isUneven: boolean,
 *   residents: string[], pool: Pool, shifts: string[],
 *   start: string, end: string, weekStarts: number, keepUntil: string | null,
 *   holidays: [day: string, name: string][], calls: Call[], changed: Call[], pins: Call[],
 *   metrics: MetricValue[], broken: Broken, bent: Broken, accepted: Broken, denials: Denial[],
 *   dayNames: [day: string, name: string][], spans: [day: string, shift: string, last: string][],
 *   earlier: [...call: Call, last: string][],
 *   open: OpenPlace[], removable: Call[], blocks: Call[][], granted: Request[],
 *   steps: string[], lastStep: Difference[], lastNews: News[], lastDenied: Request[], canRedo: boolean,
 *   tally: { labels: string[], rows: (string | number | null)[][] },
 * }} Draft
 */

/**
 * @typedef {{
 *   person: string, differences: Difference[], denied: Request[], whyNot: { rule: string, message: string }[],
 * }} Filler
 */

/** Who could take a call, or fill an empty place. @typedef {{ takers: Taker[] } | { fillers: Filler[] }} Options */

/** @typedef {{ differences: Difference[], changes: number, news: News[], denied: Request[] }} Way */

/**
 * @typedef {{
 *   verdict: string, isFree: boolean, complete: boolean, ways: Way[], unlisted: number,
 *   request: Request | null, conflict: Conflict | null, said: { question: string, answer: string, claim: string },
 * }} Answer
 */

/** What a task's outcome holds for. @typedef {{ draft: number, edition: number, reading: number }} About */

/** @typedef {Task & { about: About & { seconds: number }, found: Answer | null }} WhyTask */

/**
 * @typedef {{
 *   overview: Overview, drafts: ListedDraft[], mend?: Task & { about: About }, why?: WhyTask,
 * }} AdjustState
 */

export {};

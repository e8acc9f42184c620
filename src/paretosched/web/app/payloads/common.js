// What several routes answer with. A date is ISO text.

/** @typedef {[day: string, shift: string, resident: string]} Call */

/** What the moonlighters are called in a call, and on screen. @typedef {{ key: string, name: string }} Pool */

/** A name that has gone from the tables. @typedef {{ kind: "resident" | "shift", old: string, choices: string[] }} Doubt */

/**
 * `missing` is the path of tables that are out of reach, and `history` how many past calls are out of date.
 * @typedef {{
 *   missing: string | null, renames: Doubt[], otherYear: { tables: string, version: string } | null, history: number,
 * }} Notices
 */

/**
 * `reading` rises each time that the tables are read anew.
 * @typedef {{
 *   title: string, scope: string, reading: number, readable: boolean, searching: boolean,
 *   searchIsOutdated: boolean, editable: boolean, version: number | null,
 *   notices: Notices,
 * }} Overview
 */

/**
 * @typedef {{
 *   file?: string, row?: number | null, column?: string, value?: string, message: string, remedy: string,
 *   code?: string,
 * }} Problem
 */

/**
 * @typedef {{
 *   headline: string, rows: string[], mends: string[], edits: ({ said: string } | null)[],
 *   checked: boolean, timedOut: boolean,
 *   hasPins: boolean, hasGrants: boolean,
 * }} Conflict
 */

/** @typedef {{ message: string, problems?: Problem[], conflict?: Conflict, size?: number }} Failure */

/**
 * Only a task that is running has `progress` and `seconds`.
 * @typedef {{
 *   number: number, state: "running" | "done" | "stopped" | "failed", failure: Failure | null,
 *   progress?: string, seconds?: number,
 * }} Task
 */

/** @typedef {{ label: string, value: number, first?: number }} MetricValue */

/** @typedef {{ label: string, from: number, to: number }} Difference */

/** @typedef {{ resident: string, dates: string, toWork: boolean }} Request */

/** @typedef {{ rule: string, message: string, source: string, day: string, calls: Call[], key: string }} Violation */

/** @typedef {{ count: number, listed: Violation[] }} Broken */

/** @typedef {{ person: string, lost: Call[], gained: Call[], said: string }} News */

/**
 * `returned` stands for all of `returnedCalls`. It would move the `pinned` calls, and deny the held requests
 * in `releases`.
 * @typedef {{
 *   returnedCalls: Call[], pinned: Call[], releases: Request[],
 *   returned: Call | null, differences: Difference[], mended: number, granted: Request[], denied: Request[],
 * }} Offer
 */

/**
 * `against` counts the trades that each rule stops, and `refused` has what each would have returned.
 * @typedef {{
 *   person: string, offers: Offer[], whyNot: { rule: string, message: string }[],
 *   against: [rule: string, count: number][], refused: (Call | null)[],
 * }} Taker
 */

/** @typedef {{ number: number, name: string, edition: number }} ListedDraft */

export {};

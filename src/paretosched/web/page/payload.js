// The run as report/page/data.py writes it into the page. A day is a count from the first date; a person, a
// shift and a metric are each an index into their list.

/** A phrase for the number 1, and one for any other, split where the number goes.
 * @typedef {{ one: string, many: string[] }} Phrase */

/**
 * @typedef {{
 *   name: string, label: string, short: string, isChanges: boolean,
 *   phrases: { none: string, amount: Phrase, low: Phrase, more: Phrase, fewer: Phrase },
 * }} StoredMetric
 */

/**
 * @typedef {{
 *   person: number, first: number, last: number, dates: string, shifts?: string[],
 *   kind: string, weight: number, note: string,
 * }} Request
 */

/**
 * @typedef {[
 *   rule: number, bearer: number, first: number, last: number, units: number, periods: number, cost: number,
 * ]} Breach
 */

/**
 * `row` is the row of the metrics that would narrow it, by column.
 * @typedef {{
 *   group: number, column: number, text: string, advice: string, row: Record<string, string>,
 * }} WideRange
 */

/**
 * `tally` has a row for each resident. `denied` indexes the requests; `changes` and `waived`, the revision's lines.
 * `deniedBy` has the calls to blame for each denial, and `ranges` goes by group and then by column.
 * @typedef {{
 *   number: number, values: number[], proven: boolean, mayChange: boolean, places: string,
 *   tally: (number | null)[][], ranges: [fewest: number, most: number][][], uneven: WideRange[],
 *   denied?: number[], deniedBy?: [day: number, shift: number][][], breaches?: Breach[],
 *   changes?: [name: string, gained: number[], lost: number[]][], waived?: number[],
 * }} StoredCandidate
 */

/** @typedef {{ name: string, sentence: string, unit: string, metric: string }} SoftRule */

/** @typedef {{ keptUntil: string | null, lines: string[] }} Revision */

/**
 * A copy for the public has no `requests`. `lastDays` has the last date of each long call, by day and shift.
 * @typedef {{
 *   start: string, weekStarts: number, holidays: Record<number, string>, dayNames: Record<number, string>,
 *   people: { name: string, groups: string }[], moonlighter: number | null, poolName: string,
 *   shifts: { name: string, tag: string, hours: string }[], groups: string[], rangeColumns: string[],
 *   places: { width: number, shifts: number[][], lastDays: Record<number, Record<number, number> | undefined> },
 *   earlierCalls: { day: number, last: number, shift: number, person: number }[],
 *   metrics: StoredMetric[], columns: { label: string, isBurden: boolean }[], candidates: StoredCandidate[],
 *   requests?: Request[], revision?: Revision, softRules?: SoftRule[], bearers?: string[],
 *   exports: { purpose: string, before: string, after: string }[],
 *   hosted: boolean, leftOut: number, beatYours: number[], starred: number[],
 * }} Run
 */

export {};

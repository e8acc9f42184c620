// What the page of candidates tells the app that holds it in a frame.

/**
 * The number of a candidate to adjust or to publish; a row for `metrics`; limits and a time for a further search; or
 * the page's address before and after a change, where `isStep` marks one that the browser's Back button should undo.
 * @typedef {{ adjust: number } | { publish: number } | { goal: Record<string, string> }
 *   | { focus: Record<string, number>, seconds: number } | { was: string, now: string, isStep: boolean }} PageMessage
 */

export {};

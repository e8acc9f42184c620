// What routes/setup.py answers with.

/** @import { Conflict, Failure, Overview, Problem, Task } from "./common.js" */

/** @typedef {{ who: string[], shifts: string[], days: string[] }} Suggestions */

/** @typedef {{ title: string, lines: { name: string, sentence: string, example?: string }[] }} Section */

/**
 * @typedef {{
 *   sections: Section[], residents: { name: string, groups: string[] }[], warnings: Problem[],
 *   suggestions: Suggestions,
 * }} Understood
 */

/** @typedef {Task & { found: { feasible: boolean | null, conflict: Conflict | null } | null }} Check */

/**
 * @typedef {{
 *   overview: Overview, place: string, isFolder: boolean, copied: boolean,
 *   failure: Failure | null, understood: Understood | null, check: Check | null,
 * }} SetupState
 */

/**
 * @typedef {{
 *   sentence: string, who: string[], shifts: string[], days: string[], personal: boolean, warnings: Problem[],
 *   table: string, headings: string[], cells: string[], newHeadings: number, toPaste: string,
 * }} ComposedRule
 */

export {};

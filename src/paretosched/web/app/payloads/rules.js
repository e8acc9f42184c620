// What routes/rules.py and rule_payloads.py answer with.

/** @import { Problem } from "./common.js" */
/** @import { Cells } from "./setup.js" */

/** @typedef {{ name: string, label: string, kind: string, isNeeded: boolean, value: string }} Blank */

/** @typedef {{ title: string, topic: string, advice: string, blanks: Blank[] }} Recipe */

/**
 * `people` have each one's `min` and `max`, and `soft` names those of the two that may be missed.
 * @typedef {{ title: string, cells: Cells, soft: string[], people: Record<string, Cells> }} Targets
 */

/**
 * `sentences` has one for each row of `rules`, or null if it cannot be read. `given` always holds.
 * @typedef {{
 *   sentences: (string | null)[], targets: (Targets & { rows: Cells[] })[], given: string | null,
 *   softMetric: string,
 * }} Rules
 */

/**
 * Soft rules or requests count toward one that `isFed`.
 * @typedef {{
 *   title: string, sentence: string, name: string, isOn: boolean, isFed: boolean, isSuggested: boolean,
 *   cells: Cells,
 * }} Goal
 */

/**
 * A rule also says what it selects.
 * @typedef {{
 *   sentence: string, example?: string, selected?: { who: string[], shifts: string[], days: string[] },
 * }} Said
 */

/**
 * `also` tells of changes to other tables. `row` is the rule, if that is all that is added.
 * @typedef {{ said: Said[], also: string[], warnings: Problem[], row: Cells | null }} Tried
 */

export {};

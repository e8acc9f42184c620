// What routes/setup.py answers with.

/** @import { Conflict, Failure, Overview, Problem, Task } from "./common.js" */
/** @import { Goal, Rules } from "./rules.js" */

/** @typedef {{ who: string[], shifts: string[], days: string[] }} Suggestions */

/** @typedef {{ name: string, label?: string, sentence: string, example?: string }} Line */
/** @typedef {{ key: string, title: string, lines: Line[] }} Section */

/**
 * @typedef {{
 *   sections: Section[], residents: { name: string, groups: string[] }[], warnings: Problem[],
 *   ftes: [resident: string, fte: number][],
 *   suggestions: Suggestions,
 * }} Understood
 */

/** @typedef {Task & { found: { feasible: boolean | null, conflict: Conflict | null } | null }} Check */

/** A row by its columns. A blank cell is left out. @typedef {Record<string, string>} Cells */

/** Every table by its name, `sources` and `words` among them. @typedef {Record<string, Cells[]>} Tables */

/** @typedef {{ name: string, hint: string, kind: string, required: boolean, keywords: string[] }} ColumnSpec */

/**
 * `table`, the row's `index` in it and the column `field` are null as far as the problem has no such place.
 * @typedef {Problem & {
 *   table: string | null, index: number | null, field: string | null, isMistake: boolean, meant: string[],
 * }} PlacedProblem
 */

/**
 * `undo` and `redo` say what the edit did. `files` are those brought in; `settings` are that table's rows.
 * @typedef {{
 *   edition: string, undo: string | null, redo: string | null, tables: Tables, files: string[],
 *   problems: PlacedProblem[], columns: Record<string, ColumnSpec[]>, settings: ColumnSpec[],
 * }} Editing
 */

/** What taking a workbook would do. @typedef {{ edition: string, tables: Tables, differences: string[], warnings: Problem[] }} BroughtBack */

/** @typedef {SetupState & { editing: Editing }} EditableState */

/**
 * `editing` is null while the tables are the user's own files, and `check` until one has been started.
 * @typedef {{
 *   overview: Overview, place: string, isFolder: boolean, copied: boolean,
 *   waiting: { number: number, name: string }[],
 *   failure: Failure | null, understood: Understood | null, check: Check | null, editing: Editing | null,
 *   rules?: Rules, goals?: Goal[],
 * }} SetupState
 */

/**
 * @typedef {{
 *   sentence: string, who: string[], shifts: string[], days: string[], personal: boolean, warnings: Problem[],
 *   table: string, headings: string[], cells: string[], newHeadings: number, toPaste: string,
 * }} ComposedRule
 */

export {};

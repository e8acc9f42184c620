// What routes/start.py answers with.

/** @import { Cells, ColumnSpec } from "./setup.js" */

/**
 * @typedef {{
 *   key: string, name: string, place: string, title: string, facts: string[], isEditable: boolean,
 * }} ListedProgramme
 */

/**
 * @typedef {{
 *   programmes: ListedProgramme[], removed: { key: string, name: string }[], last: string | null,
 *   examples: { key: string, about: string }[], folder: string,
 * }} StartState
 */

/**
 * `columns` are those of the table `shifts`.
 * @typedef {{
 *   kinds: { key: string, title: string, about: string, shifts: Cells[] }[], start: string, end: string,
 *   columns: ColumnSpec[],
 * }} NewState
 */

/** @typedef {{ codes: string[], likely: string | null }} Countries */

/** @typedef {{ regions: Record<string, string>, rows: Cells[] }} Holidays */

/** @typedef {{ name: string, path: string, isFolder: boolean }} FolderEntry */

/**
 * @typedef {{
 *   path: string, parent: string | null, entries: FolderEntry[], more: number, hasTables: boolean,
 * }} Folder
 */

export {};

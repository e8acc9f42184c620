// What routes/start.py answers with.

/**
 * @typedef {{
 *   programmes: { key: string, name: string, place: string }[], last: string | null,
 *   examples: { key: string, about: string }[], folder: string,
 * }} StartState
 */

/** @typedef {{ name: string, path: string, isFolder: boolean }} FolderEntry */

/**
 * @typedef {{
 *   path: string, parent: string | null, entries: FolderEntry[], more: number, hasTables: boolean,
 * }} Folder
 */

export {};

// What the Set up screen gives each of its sections, and what it expects back.

/** @import { Fields } from "../api.js" */
/** @import { Conflict } from "../payloads/common.js" */
/** @import { EditableState, SetupState, Tables } from "../payloads/setup.js" */
/** @import { Context } from "../step.js" */

/**
 * Edits wait their turn, so `change` is given the tables as the edit before left them. It returns those that it
 * replaces, and `said` tells what it did: "Removed Ann". `send` posts to any other route that edits: it adds the
 * `edition`, and takes the answer for the new state. Both throw as `api.post` does, so call them in an `action`.
 * `countConflicts` looks for a conflict that counting alone shows, long before the check has ended.
 * @typedef {Context & {
 *   edit(said: string, change: (tables: Tables) => Tables): Promise<SetupState>,
 *   send(path: string, fields?: Fields): Promise<SetupState>,
 *   countConflicts?(): Promise<void>,
 * }} SectionContext
 */

/**
 * A section builds its `element` once. `show` is called after each edit, and each second.
 * `state.overview.reading` rises whenever the tables have changed.
 * @typedef {{ element: HTMLElement, show(state: EditableState, conflict?: Conflict | null): unknown, leave?(): void }} Section
 */

/**
 * A problem in one of `tables` is counted on this section's tab, and its link leads here.
 * @typedef {{ title: string, build: (context: SectionContext) => Section, tables: string[] }} SectionEntry
 */

export {};

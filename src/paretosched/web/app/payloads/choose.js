// What routes/choose.py answers with.

/** @import { Failure, Overview } from "./common.js" */

/** @typedef {{ place: string, name: string, failure: Failure | null, warnings: string[] }} OwnSchedule */

/** A starred candidate, and the one that took its place. @typedef {{ candidate: number, by: number }} Replacement */

/**
 * @typedef {{
 *   overview: Overview, searches: number[], search: number,
 *   candidates: [number: number, proven: boolean, polished: boolean][], within: number | null,
 *   marks: Record<string, number[] | undefined>, outdated: boolean, own: OwnSchedule | null,
 *   replaced: Replacement[], focus: string,
 * }} ShownSearch
 */

/** @typedef {ShownSearch | { overview: Overview, search?: undefined }} ChooseState */

export {};

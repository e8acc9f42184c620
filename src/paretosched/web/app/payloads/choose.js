// What routes/choose.py answers with.

/** @import { Failure, Overview } from "./common.js" */

/** @typedef {{ place: string, name: string, failure: Failure | null, warnings: string[] }} OwnSchedule */

/**
 * @typedef {{
 *   overview: Overview, searches: number[], search: number,
 *   candidates: [number: number, proven: boolean, polished: boolean][], within: number | null,
 *   marks: Record<string, number[] | undefined>, outdated: boolean, own: OwnSchedule | null,
 * }} ShownSearch
 */

/** @typedef {ShownSearch | { overview: Overview, search?: undefined }} ChooseState */

export {};

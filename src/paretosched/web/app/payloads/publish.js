// What routes/publish.py answers with.

/** @import { Broken, Call, ListedDraft, MetricValue, News, Overview, Pool } from "./common.js" */

/**
 * One that cannot be read has only `number` and `damage`.
 * @typedef {{
 *   number: number, title: string, standing: string, published: string, broken: number,
 *   breaks: Broken, news: News[], pool: Pool, hasRequests: boolean, timezone: string | null,
 *   damage?: string,
 * }} Version
 */

/**
 * @typedef {{
 *   overview: Overview, drafts: ListedDraft[], searches: number, versions: Version[],
 *   starred: { search: number, candidate: number, replacedBy: number | null }[], residentsFolder: ResidentsFolder,
 * }} PublishState
 */

/**
 * @typedef {{
 *   title: string, standing: string, broken: Broken, metrics: MetricValue[], revises: number | null,
 *   denials: number, affected: number | null, keepUntil: string | null, kept: number, undoes: Agreement[],
 *   accepted: number, isSame: boolean, isNewYear: boolean, isUneven: boolean,
 * }} Review
 */

/** @typedef {{ timezone: string | null, isInOwnFiles: boolean }} Zone */

/** `version` was the last to be written. @typedef {{ path: string | null, version: number | null }} ResidentsFolder */

/** The calls that a version gave by agreement. @typedef {{ version: number, title: string, calls: Call[] }} Agreement */

/**
 * `programme` is given if it began a new year.
 * @typedef {{ version: number, isSame?: true, programme?: string, warnings?: string[] }} Done
 */

/** The version, or else what must be confirmed first. @typedef {Done | { broken: Broken, undoes: Agreement[] }} Published */

export {};

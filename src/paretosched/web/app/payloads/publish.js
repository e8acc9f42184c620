// What routes/publish.py answers with.

/** @import { Broken, ListedDraft, MetricValue, News, Overview, Pool } from "./common.js" */

/**
 * One that cannot be read has only `number` and `damage`.
 * @typedef {{
 *   number: number, title: string, standing: string, published: string, broken: number,
 *   news: News[], pool: Pool, hasRequests: boolean, damage?: string,
 * }} Version
 */

/**
 * @typedef {{
 *   overview: Overview, drafts: ListedDraft[], starred: { search: number, candidate: number }[],
 *   searches: number, versions: Version[],
 * }} PublishState
 */

/**
 * @typedef {{
 *   title: string, standing: string, broken: Broken, metrics: MetricValue[], revises: number | null,
 *   denials: number, affected: number | null,
 * }} Review
 */

/** Either the new version's number, or the violations to accept first.
 * @typedef {{ version?: number, broken?: Broken }} Published */

export {};

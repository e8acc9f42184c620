// The run that the page holds, and what follows from it alone.

import { byId } from "../shared/dom.js";
import { plusDays } from "../shared/month.js";
import { sayDate } from "../shared/words.js";

/** @import { Run, StoredCandidate, StoredMetric } from "./payload.js" */

/**
 * `levels` are its distinct values on this page, from `best` to `worst`.
 * @typedef {StoredMetric & { index: number, levels: number[], best: number, worst: number }} Metric
 */

/**
 * `position` has each varying metric scaled from 0 (best) to 1 (worst).
 * @typedef {StoredCandidate & { position: number[] }} Candidate
 */

/** @typedef {{ day: number, shift: number, person: number }} Call */

/** @type {Run} */
export const RUN = JSON.parse(byId("run").textContent);
/** Said of candidates where others had no room on the page. */
export const ON_THIS_PAGE = RUN.leftOut ? " on this page" : "";
/** The numbers of the candidates that beat the user's own schedule, if one was given. */
export const BEAT_YOURS = new Set(RUN.beatYours);

/** @type {Metric[]} */
export const METRICS = RUN.metrics.map((metric, index) => {
  const levels = [...new Set(RUN.candidates.map(({ values }) => values[index]))].sort((a, b) => a - b);
  return { ...metric, index, levels, best: levels[0], worst: levels[levels.length - 1] };
});
/** The metrics on which there is something to choose. */
export const VARYING = METRICS.filter((metric) => metric.levels.length > 1);
export const HAS_CHARTS = VARYING.length > 1;

/** @param {StoredCandidate} candidate @param {Metric} metric */
export const valueOn = (candidate, metric) => candidate.values[metric.index];
/**
 * From 0 at the metric's best value on this page to 1 at its worst.
 * @param {Metric} metric @param {number} value
 */
export const shareOf = (metric, value) => (value - metric.best) / (metric.worst - metric.best || 1);

/** @type {Candidate[]} */
export const CANDIDATES = RUN.candidates.map((candidate) => ({
  ...candidate,
  position: VARYING.map((metric) => shareOf(metric, valueOn(candidate, metric))),
}));
export const CANDIDATE_NUMBERED = new Map(CANDIDATES.map((candidate) => [candidate.number, candidate]));
export const REQUESTS = RUN.requests ?? [];

/** @param {number} day */
export const isoOf = (day) => plusDays(RUN.start, day);
/** @param {number} day */
export const sayDay = (day) => sayDate(new Date(isoOf(day)));
const POOL_NAME = RUN.poolName || "Moonlighter";
/** @param {number} person */
export const personName = (person) => (person === RUN.moonlighter ? POOL_NAME : RUN.people[person].name);

/**
 * Each day's calls. Undoes `Places.pack` in places.py.
 * @param {Candidate} candidate
 */
export function nightsOf(candidate) {
  const bytes = atob(candidate.places);
  const width = RUN.places.width;
  let offset = 0;
  return RUN.places.shifts.map((shifts, day) =>
    shifts.flatMap((shift) => {
      let code = 0;
      for (let byte = 0; byte < width; byte++) code = code * 256 + bytes.charCodeAt(offset++);
      return code ? [{ day, shift, person: code - 1 }] : [];
    }),
  );
}

/**
 * The calls of `nights` that `others` lacks, counting repeats.
 * @param {Call[][]} nights @param {Call[][]} others
 */
export function callsMissing(nights, others) {
  return nights.flatMap((calls, day) => {
    const unmatched = [...others[day]];
    return calls.filter((call) => {
      const match = unmatched.findIndex(
        (other) => other.shift === call.shift && other.person === call.person,
      );
      if (match >= 0) unmatched.splice(match, 1);
      return match < 0;
    });
  });
}

/**
 * The requests a candidate denies, each with the calls to blame. A wish to work has none.
 * @param {Candidate} candidate
 */
export function denialsOf(candidate) {
  return (candidate.denied ?? []).map((index, place) => {
    const request = REQUESTS[index];
    const calls = (candidate.deniedBy?.[place] ?? []).map(([day, shift]) => ({
      day,
      shift,
      person: request.person,
    }));
    return { request, calls };
  });
}

/** @param {Call} call */
export const sayCall = (call) => `${RUN.shifts[call.shift].name} on ${sayDay(call.day)}`;

// What the chiefs have chosen. All of it lives in the address after the #, so it survives a reload.

import { announce } from "../shared/dom.js";
import { CANDIDATE_NUMBERED, CANDIDATES, RUN, VARYING, valueOn } from "./data.js";
import { tellHost } from "./host.js";

/** @import { Candidate, Metric } from "./data.js" */

/** Marks the history entries that this page made, to tell them from an address that was pasted in. */
export const OWN_STEP = "own step";

/**
 * @typedef {{
 *   opened?: Candidate, compared: Candidate[], starred: Candidate[], dismissed: Candidate[],
 *   limits: Map<Metric, number>, person?: number, sort?: Metric, descending: boolean, x?: Metric, y?: Metric,
 * }} State
 */

/** @typedef {Partial<Pick<State, "opened" | "compared">>} View */

export const state = readState(location.hash);

/** The numbers that the address stars or opens, of candidates that this page does not have. */
export const MISSING = [
  ...new Set(
    ["star", "candidate"].flatMap((key) => numbersIn(new URLSearchParams(location.hash.slice(1)), key)),
  ),
].filter((number) => !CANDIDATE_NUMBERED.has(number));

let draw = () => {};

/**
 * Names what draws the page. It is run after each change of the state.
 * @param {() => void} render
 */
export function drawWith(render) {
  draw = render;
}

export const redraw = () => draw();

/** @param {URLSearchParams} fragment @param {string} key */
function numbersIn(fragment, key) {
  return (fragment.get(key)?.match(/\d+/g) ?? []).map(Number);
}

/**
 * Anything in the address that this page does not have is passed over.
 * @param {string} address @returns {State}
 */
function readState(address) {
  const fragment = new URLSearchParams(address.slice(1));
  /** @param {string} key */
  const candidates = (key) => [
    ...new Set(numbersIn(fragment, key).flatMap((number) => CANDIDATE_NUMBERED.get(number) ?? [])),
  ];
  /** @param {string} key */
  const metric = (key) => VARYING.find(({ name }) => name === fragment.get(key));
  const limits = new Map();
  for (const limited of VARYING) {
    const limit = fragment.get(`max.${limited.name}`) ?? "";
    if (/^\d+$/.test(limit) && Number(limit) < limited.worst) limits.set(limited, Number(limit));
  }
  if (!fragment.has("star")) fragment.set("star", RUN.starred.join(","));
  const starred = candidates("star");
  const person = RUN.people.findIndex(({ name }) => name === fragment.get("resident"));
  return {
    limits,
    starred,
    dismissed: candidates("dismiss").filter((candidate) => !starred.includes(candidate)),
    opened: candidates("candidate")[0],
    compared: candidates("compare").slice(0, 2),
    person: person < 0 ? undefined : person,
    sort: metric("sort"),
    descending: fragment.has("descending"),
    x: metric("x"),
    y: metric("y"),
  };
}

/** @param {State} chosen */
export function addressOf(chosen) {
  /** @param {Candidate[]} candidates */
  const numbers = (candidates) => candidates.map((candidate) => candidate.number).join(",");
  const entries = [
    ["candidate", chosen.opened?.number],
    ["compare", numbers(chosen.compared)],
    ["star", numbers(chosen.starred) || (RUN.starred.length ? "none" : "")],
    ["dismiss", numbers(chosen.dismissed)],
    ...[...chosen.limits].map(([metric, limit]) => [`max.${metric.name}`, limit]),
    ["resident", chosen.person === undefined ? "" : RUN.people[chosen.person].name],
    ["sort", chosen.sort?.name],
    ["descending", chosen.descending ? "yes" : ""],
    ["x", chosen.x?.name],
    ["y", chosen.y?.name],
  ]
    .filter(([, value]) => value !== undefined && value !== "")
    .map((entry) => entry.map(String));
  return `#${String(new URLSearchParams(entries)).replaceAll("%2C", ",")}`;
}

export function currentView() {
  if (state.compared.length === 2) return "comparison";
  return state.opened ? "candidate" : "overview";
}

/**
 * Changes the state. With `isStep`, the browser's Back button undoes the change.
 * @param {Partial<State>} changes
 */
export function update(changes, isStep = false) {
  const was = addressOf(state);
  const now = addressOf(Object.assign(state, changes));
  tellHost({ was, now, isStep });
  try {
    history[isStep && !RUN.hosted ? "pushState" : "replaceState"](OWN_STEP, "", now); // a host keeps the steps
  } catch {
    location.replace(now); // Safari refuses a burst of such calls
  }
  redraw();
}

/** Moves to another view. @param {View} view */
export const go = (view) => update({ opened: undefined, compared: [], ...view }, true);

/**
 * Back and Forward change the view, but must not take away stars or limits set since.
 * @param {string} address
 */
export function followView(address) {
  const { opened, compared } = readState(address);
  update({ opened, compared });
}

/** @param {PopStateEvent} event */
export const followAddress = (event) =>
  event.state === OWN_STEP ? followView(location.hash) : update(readState(location.hash));

/** @param {Metric} metric */
export const limitOf = (metric) => state.limits.get(metric) ?? metric.worst;
/** @param {Candidate} candidate */
export const isStarred = (candidate) => state.starred.includes(candidate);
/** @param {Candidate} candidate */
export const isDismissed = (candidate) => state.dismissed.includes(candidate);
/** @param {Candidate[]} candidates @param {Candidate} unwanted */
export const without = (candidates, unwanted) => candidates.filter((candidate) => candidate !== unwanted);

/** @param {Candidate} candidate @param {Metric} [ignoredMetric] */
export function isWithinLimits(candidate, ignoredMetric) {
  for (const [metric, limit] of state.limits) {
    if (metric !== ignoredMetric && valueOn(candidate, metric) > limit) return false;
  }
  return true;
}

/** @param {Metric} [ignoredMetric] */
export const withinLimits = (ignoredMetric) =>
  CANDIDATES.filter((candidate) => isWithinLimits(candidate, ignoredMetric));

/** @param {Metric} metric @param {number} limit */
export function limitsWith(metric, limit) {
  const limits = new Map(state.limits);
  if (limit < metric.worst) limits.set(metric, limit);
  else limits.delete(metric);
  return limits;
}

/** @param {Metric} metric @param {number} limit */
export const setLimit = (metric, limit) => update({ limits: limitsWith(metric, limit) });

/** @param {Candidate} candidate */
export function toggleStar(candidate) {
  const starring = !isStarred(candidate);
  announce(`Candidate ${candidate.number} ${starring ? "starred" : "is no longer starred"}.`);
  update({
    starred: starring ? [...state.starred, candidate] : without(state.starred, candidate),
    dismissed: without(state.dismissed, candidate),
  });
}

/** @param {Candidate} candidate */
export function toggleDismissal(candidate) {
  const dismissing = !isDismissed(candidate);
  announce(`Candidate ${candidate.number} ${dismissing ? "dismissed" : "brought back"}.`);
  update({
    dismissed: dismissing ? [...state.dismissed, candidate] : without(state.dismissed, candidate),
    starred: without(state.starred, candidate),
  });
}

export function tableOrder() {
  /** @param {Candidate} candidate */
  const key = (candidate) => (state.sort ? valueOn(candidate, state.sort) : candidate.number);
  return withinLimits().sort((a, b) => (state.descending ? key(b) - key(a) : key(a) - key(b)));
}

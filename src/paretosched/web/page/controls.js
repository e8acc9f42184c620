// The controls and marks that a candidate carries wherever it appears. `place` keeps their keys apart.

import { button, dropDown, html, percent } from "../shared/dom.js";
import { capitalised } from "../shared/words.js";
import { BEAT_YOURS, CANDIDATES, personName, RUN, shareOf } from "./data.js";
import {
  addressOf,
  go,
  isDismissed,
  isStarred,
  isWithinLimits,
  state,
  toggleDismissal,
  toggleStar,
  update,
  without,
} from "./state.js";

/** @import { Candidate, Metric } from "./data.js" */
/** @import { View } from "./state.js" */
/** @import { Attributes, Child } from "../shared/dom.js" */

/**
 * A real link, so that it can also be opened in a new tab.
 * @param {string} key @param {View} view @param {Attributes | null} attributes @param {...Child} children
 */
export function viewLink(key, view, attributes, ...children) {
  const href = addressOf({ ...state, opened: undefined, compared: [], ...view });
  /** @param {MouseEvent} event */
  const onclick = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(view);
  };
  return html("a", { href, onclick, "data-key": key, ...attributes }, children);
}

/** @param {string} place @param {Candidate} candidate */
export function candidateLink(place, candidate, text = `Candidate ${candidate.number}`) {
  return viewLink(`${place}-link-${candidate.number}`, { opened: candidate }, null, text);
}

/** @param {string} place @param {Candidate} candidate */
export function starButton(place, candidate) {
  const starred = isStarred(candidate);
  return button(
    `${place}-star-${candidate.number}`,
    {
      class: "star",
      "aria-pressed": String(starred),
      "aria-label": `Star candidate ${candidate.number}`,
      onclick: () => toggleStar(candidate),
    },
    starred ? "★" : "☆",
    html("span", { class: "star-word" }, starred ? " Starred" : " Star"),
  );
}

/** @param {string} place @param {Candidate} candidate */
export function dismissButton(place, candidate) {
  const verb = isDismissed(candidate) ? "Bring back" : "Dismiss";
  const label = `${verb} candidate ${candidate.number}`;
  const attributes = { class: "quiet", "aria-label": label, onclick: () => toggleDismissal(candidate) };
  return button(`${place}-dismiss-${candidate.number}`, attributes, verb);
}

/**
 * The first press picks a candidate; a press on another opens the two side by side.
 * @param {string} place @param {Candidate} candidate
 */
export function compareButton(place, candidate) {
  const [first] = state.compared;
  const onclick = () => {
    if (!first || first === candidate) return update({ compared: first ? [] : [candidate] });
    update({ compared: [] }); // so that Back returns to a page that is not still waiting for a second pick
    return go({ compared: [first, candidate] });
  };
  const label = `Compare candidate ${candidate.number}`;
  const attributes = {
    class: "quiet",
    "aria-pressed": String(first === candidate),
    "aria-label": label,
    onclick,
  };
  return button(`${place}-compare-${candidate.number}`, attributes, "Compare");
}

/** @param {Candidate} candidate */
export function badges(candidate) {
  /** @param {string} text @param {string} [title] */
  const badge = (text, title) => html("span", { class: "badge", title }, text);
  return [
    !candidate.proven && badge("not proven", "A longer search might find a schedule that beats this one."),
    BEAT_YOURS.has(candidate.number) && badge("beats yours", "Better on some goal, and worse on none."),
    !isWithinLimits(candidate) && badge("outside your limits"),
    isDismissed(candidate) && badge("dismissed"),
  ];
}

/**
 * A bar that is a stub at the metric's best value and full at its worst.
 * @param {Metric} metric @param {number} value
 */
export function gauge(metric, value) {
  const bar = html("span", { style: { width: percent(value && 0.08 + 0.92 * shareOf(metric, value)) } });
  return html("span", { class: "gauge", "aria-hidden": "true" }, bar);
}

/**
 * Phrases under the heading "Gives" or "Costs".
 * @param {string} heading @param {string[]} phrases @param {string} otherwise
 */
export function ledger(heading, phrases, otherwise) {
  const lines = (phrases.length ? phrases : [otherwise]).map((text) => html("li", null, capitalised(text)));
  return html(
    "div",
    { class: `ledger ${heading.toLowerCase()}` },
    html("b", null, heading),
    html("ul", null, lines),
  );
}

/** @param {Candidate} excluded @returns {[Candidate, string][]} */
export function candidateOptions(excluded) {
  const others = without(CANDIDATES, excluded);
  return [...others.filter(isStarred), ...others.filter((other) => !isStarred(other))].map((other) => [
    other,
    `Candidate ${other.number}${isStarred(other) ? " ★" : ""}`,
  ]);
}

/** @param {string} key */
export function personDropDown(key) {
  /** @type {[number | undefined, string][]} */
  const options = RUN.people.map((_, person) => [person, personName(person)]);
  options.unshift([undefined, "Everyone"]);
  return dropDown(key, "Show", options, state.person, (person) => update({ person }));
}

export const backLink = () => viewLink("back", {}, { class: "back" }, "← All candidates");

// The opening cards: the starred candidates, then a few that differ clearly from each other.

import { button, byId, classes, fill, html } from "../shared/dom.js";
import { startingPoint, suggest } from "./choosing.js";
import {
  badges,
  candidateLink,
  compareButton,
  dismissButton,
  gauge,
  ledger,
  starButton,
  viewLink,
} from "./controls.js";
import { ON_THIS_PAGE, shareOf, VARYING, valueOn } from "./data.js";
import { sayAmount } from "./phrases.js";
import { go, isStarred, state, update, withinLimits } from "./state.js";

/** @import { Candidate, Metric } from "./data.js" */

const CARDS_IN_A_ROW = 4;
const PHRASES_ON_A_CARD = 3;

export function renderShortList() {
  const pool = withinLimits();
  // Stars fill the row from the left; once it has no room for two suggestions, they get more.
  const room = CARDS_IN_A_ROW - (state.starred.length % CARDS_IN_A_ROW);
  const start = startingPoint(pool);
  const suggested = suggest(pool, start.candidate, state, room < 2 ? room + CARDS_IN_A_ROW : room);
  const cards = [...state.starred, ...suggested].map((candidate) =>
    card(candidate, candidate === start.candidate && start.reason),
  );
  const note = shortListNote(pool, suggested);
  fill(byId("short-list-note"), cards.length > 0 && note, " ", shortListActions());
  fill(byId("cards"), cards.length ? cards : html("p", { class: "no-cards" }, note));
}

/** @param {Candidate[]} pool @param {Candidate[]} suggested */
function shortListNote(pool, suggested) {
  if (!pool.length) return `No candidate${ON_THIS_PAGE} is within your limits. Loosen one below.`;
  if (!suggested.length) return "You have starred or dismissed every candidate within your limits.";
  const within = state.limits.size ? " within your limits" : "";
  if (state.starred.length) return `Your starred candidates, then others like them${within}.`;
  return `Clearly different candidates${within}. Star one to see more like it; dismiss one to see fewer.`;
}

function shortListActions() {
  const compared = state.starred.slice(0, 2);
  const restore = () => update({ dismissed: [] });
  return [
    state.starred.length === 2 &&
      button("compare-starred", { onclick: () => go({ compared }) }, "Compare the two starred"),
    state.dismissed.length > 0 &&
      button("restore", { onclick: restore }, `Bring back ${state.dismissed.length} dismissed`),
  ];
}

/** @param {Candidate} candidate @param {string | false | undefined} ribbon */
function card(candidate, ribbon) {
  const rows = VARYING.map((metric) => {
    const value = valueOn(candidate, metric);
    return html(
      "div",
      null,
      html("dt", { title: metric.label }, metric.short),
      html("dd", null, html("b", null, value), gauge(metric, value)),
    );
  });
  return html(
    "article",
    { class: classes({ card: true, starred: isStarred(candidate) }), "data-candidate": candidate.number },
    ribbon && html("span", { class: "badge ribbon" }, ribbon),
    html(
      "header",
      null,
      html("div", null, html("h3", null, candidateLink("card", candidate)), badges(candidate)),
      starButton("card", candidate),
    ),
    givesAndCosts(candidate),
    html("dl", { class: "readings" }, rows),
    html(
      "footer",
      null,
      viewLink(`card-open-${candidate.number}`, { opened: candidate }, { class: "button primary" }, "Open"),
      compareButton("card", candidate),
      dismissButton("card", candidate),
    ),
  );
}

/**
 * Its strongest and its weakest metrics, against the other candidates.
 * @param {Candidate} candidate
 */
function givesAndCosts(candidate) {
  /** @param {Metric} metric */
  const share = (metric) => shareOf(metric, valueOn(candidate, metric));
  const ranked = [...VARYING].sort((a, b) => share(a) - share(b));
  // The best and the worst third of each range, or failing that the one metric that comes closest.
  const strong = ranked.filter((metric, rank) => share(metric) <= (rank === 0 ? 1 / 2 : 1 / 3));
  const weak = ranked
    .reverse()
    .filter((metric, rank) => !strong.includes(metric) && (rank === 0 || share(metric) >= 2 / 3));
  /** @param {Metric} metric */
  const say = (metric) => sayAmount(metric, valueOn(candidate, metric));
  /** @param {Metric} metric */
  const sayStrong = (metric) => sayAmount(metric, valueOn(candidate, metric), "low");
  return [
    ledger("Gives", strong.slice(0, PHRASES_ON_A_CARD).map(sayStrong), "a compromise, with no one strength"),
    ledger("Costs", weak.slice(0, PHRASES_ON_A_CARD).map(say), "little: it does well on everything"),
  ];
}

// Two candidates side by side. Every difference reads from the first to the second.

import { button, byId, classes, dropDown, fill, html, numberHeading, section, table } from "../shared/dom.js";
import { countOf } from "../shared/words.js";
import {
  backLink,
  badges,
  candidateLink,
  candidateOptions,
  ledger,
  personDropDown,
  starButton,
} from "./controls.js";
import { callsMissing, METRICS, nightsOf, personName, REQUESTS, RUN, sayDay, valueOn } from "./data.js";
import { sayMove } from "./phrases.js";
import { redraw, state, update } from "./state.js";

/** @import { Call, Candidate } from "./data.js" */

const FIRST_NIGHTS = 15;
let allNightsShown = false;

export function renderComparison() {
  const [first, second] = state.compared;
  const { gains, costs } = sayMove(METRICS, first, second);
  /** @param {Candidate[]} compared */
  const choose = (compared) => update({ compared });
  fill(
    byId("comparison"),
    backLink(),
    html(
      "header",
      { class: "view-header" },
      html("h2", { tabindex: -1 }, `Candidates ${first.number} and ${second.number}`),
      html(
        "div",
        { class: "actions" },
        dropDown("compare-first", "From", candidateOptions(second), first, (other) =>
          choose([other, second]),
        ),
        dropDown("compare-second", "To", candidateOptions(first), second, (other) => choose([first, other])),
        button("reverse", { onclick: () => choose([second, first]) }, "Reverse"),
      ),
    ),
    html(
      "div",
      { class: "panel verdict" },
      html(
        "div",
        null,
        html("h3", null, `Taking ${second.number} instead of ${first.number}`),
        ledger("Gives", gains, "nothing"),
        ledger("Costs", costs, "nothing"),
      ),
      metricsSideBySide(first, second),
    ),
    html("div", { class: "pair" }, peopleSection(first, second), nightsSection(first, second)),
  );
}

/** @param {Candidate} first @param {Candidate} second */
function metricsSideBySide(first, second) {
  /** @param {Candidate} candidate */
  const heading = (candidate) =>
    numberHeading([
      starButton("side", candidate),
      candidateLink("side", candidate, `No. ${candidate.number}`),
      badges(candidate),
    ]);
  const rows = METRICS.map((metric) => {
    const [from, to] = [valueOn(first, metric), valueOn(second, metric)];
    /** @param {number} value @param {number} other */
    const cell = (value, other) =>
      html("td", { class: "number" }, html("span", { class: classes({ ahead: value < other }) }, value));
    const verdict = from === to ? "same" : `${Math.abs(to - from)} ${to < from ? "better" : "worse"}`;
    return html(
      "tr",
      { class: classes({ same: from === to }) },
      html("th", { scope: "row" }, metric.label),
      cell(from, to),
      cell(to, from),
      html("td", { class: `number ${classes({ gives: to < from, costs: to > from })}` }, verdict),
    );
  });
  return table(
    "Goals of both",
    ["Lower is better", heading(first), heading(second), numberHeading("Change")],
    rows,
    "side-by-side",
  );
}

/** @param {number} index */
const requestNoun = (index) => (REQUESTS[index].kind === "work" ? "Wish to work" : "Request");

/**
 * What gets lighter and heavier for one resident, in words.
 * @param {number} person @param {Candidate} first @param {Candidate} second
 */
function fortunesOf(person, first, second) {
  /** @type {{ gains: string[], losses: string[] }} */
  const fortunes = { gains: [], losses: [] };
  /** @param {Candidate} one @param {Candidate} other */
  const deniedOnlyIn = (one, other) =>
    (one.denied ?? []).filter((index) => !other.denied?.includes(index) && REQUESTS[index].person === person);
  for (const index of deniedOnlyIn(first, second))
    fortunes.gains.push(`${requestNoun(index)} granted: ${REQUESTS[index].dates}`);
  for (const index of deniedOnlyIn(second, first))
    fortunes.losses.push(`${requestNoun(index)} denied: ${REQUESTS[index].dates}`);
  RUN.columns.forEach(({ label, isBurden }, column) => {
    const [from, to] = [first.tally[person][column], second.tally[person][column]];
    if (isBurden && from !== to)
      fortunes[(to ?? 0) < (from ?? 0) ? "gains" : "losses"].push(`${label}: ${from} → ${to}`);
  });
  return fortunes;
}

/** @param {Candidate} first @param {Candidate} second */
function peopleSection(first, second) {
  const everyone = first.tally.map((_, person) => ({ person, ...fortunesOf(person, first, second) }));
  const affected = everyone.filter(({ gains, losses }) => gains.length || losses.length);
  /** @param {string[]} texts */
  const lines = (texts) =>
    html(
      "td",
      null,
      texts.map((text) => html("p", null, text)),
    );
  const rows = affected.map(({ person, gains, losses }) =>
    html("tr", null, html("th", { scope: "row" }, personName(person)), lines(gains), lines(losses)),
  );
  const headings = [
    "Resident",
    html("th", { scope: "col", class: "gives" }, "Better off"),
    html("th", { scope: "col", class: "costs" }, "Worse off"),
  ];
  const unaffected = everyone.length - affected.length;
  return section(
    "fortunes",
    `Who gains and who loses with candidate ${second.number}`,
    rows.length > 0 && table("Gains and losses by resident", headings, rows),
    unaffected > 0 &&
      html(
        "p",
        { class: "hint" },
        `${countOf(unaffected, "resident has", "residents have")} the same load in both.`,
      ),
  );
}

/** @param {Candidate} first @param {Candidate} second */
function nightsSection(first, second) {
  const [before, after] = [nightsOf(first), nightsOf(second)];
  /** @type {Map<number, Call[][]>} */
  const differences = new Map();
  [callsMissing(before, after), callsMissing(after, before)].forEach((calls, side) => {
    for (const call of calls) {
      if (!differences.has(call.day)) differences.set(call.day, [[], []]);
      differences.get(call.day)?.[side].push(call);
    }
  });
  /** @param {Call[][]} sides */
  const involves = (sides) =>
    state.person === undefined || sides.flat().some(({ person }) => person === state.person);
  const nights = [...differences].filter(([, sides]) => involves(sides)).sort(([a], [b]) => a - b);
  /** @param {Call} call */
  const line = ({ person, shift }) =>
    html(
      "p",
      null,
      html(person === state.person ? "b" : "span", null, personName(person)),
      html("span", { class: "groups" }, RUN.shifts[shift].name),
    );
  const rows = (allNightsShown ? nights : nights.slice(0, FIRST_NIGHTS)).map(([day, sides]) =>
    html(
      "tr",
      null,
      html("th", { scope: "row" }, sayDay(day)),
      sides.map((calls) => html("td", null, calls.map(line))),
    ),
  );
  const showAll = () => {
    allNightsShown = true;
    redraw();
  };
  const whose = state.person === undefined ? "" : ` for ${personName(state.person)}`;
  return section(
    "nights",
    `${countOf(nights.length, "night differs", "nights differ")}${whose}`,
    html("div", { class: "toolbar" }, personDropDown("nights-person")),
    rows.length > 0 &&
      table("Nights that differ", ["Night", `Candidate ${first.number}`, `Candidate ${second.number}`], rows),
    rows.length < nights.length &&
      html(
        "p",
        { class: "more" },
        `Showing the first ${rows.length}. `,
        button("all-nights", { onclick: showAll }, `Show all ${nights.length}`),
      ),
  );
}

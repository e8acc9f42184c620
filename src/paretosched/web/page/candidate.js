// One candidate in full.

import { announce, button, byId, fill, find, html, section, table } from "../shared/dom.js";
import { capitalised, countOf, listed } from "../shared/words.js";
import { breachesSection } from "./breaches.js";
import { calendarSection } from "./calendar.js";
import { distance, least, neighbour } from "./choosing.js";
import { backLink, badges, candidateLink, dismissButton, gauge, starButton, viewLink } from "./controls.js";
import {
  CANDIDATES,
  denialsOf,
  METRICS,
  personName,
  REQUESTS,
  RUN,
  sayCall,
  VARYING,
  valueOn,
} from "./data.js";
import { fairnessSection } from "./fairness.js";
import { tellHost } from "./host.js";
import { sayMove } from "./phrases.js";
import { rangesSection } from "./ranges.js";
import { go, state, withinLimits, without } from "./state.js";

/** @import { Call, Candidate, Metric } from "./data.js" */
/** @import { Request, Revision } from "./payload.js" */

const FIRST_DENIALS = 5;

/** @param {Candidate} candidate */
export function renderCandidate(candidate) {
  fill(
    byId("candidate"),
    CANDIDATES.length > 1 && backLink(),
    candidateHeader(candidate),
    candidate.mayChange &&
      html(
        "p",
        { class: "notice" },
        "The run has not finished evening out this candidate, so its nights may still change.",
      ),
    html(
      "dl",
      { class: "tiles" },
      METRICS.map((metric) => metricTile(candidate, metric)),
    ),
    RUN.revision && changesSection(candidate, RUN.revision),
    html(
      "div",
      { class: "pair" },
      RUN.requests && denialsSection(candidate),
      VARYING.length > 0 && neighboursSection(candidate),
    ),
    RUN.softRules && breachesSection(candidate, RUN.softRules),
    rangesSection(candidate),
    fairnessSection(candidate),
    calendarSection(candidate),
    RUN.exports.length > 0 && exportSection(candidate),
  );
}

/** @param {Candidate} candidate */
function candidateHeader(candidate) {
  const title = html("h2", { tabindex: -1 }, `Candidate ${candidate.number}`);
  const compare = () => go({ compared: [candidate, rivalOf(candidate)] });
  const toExport = () => {
    find(byId("export"), "button")?.focus({ preventScroll: true });
    byId("export").scrollIntoView();
  };
  return html(
    "header",
    { class: "view-header" },
    title,
    badges(candidate),
    html(
      "div",
      { class: "actions" },
      CANDIDATES.length > 1 && [
        starButton("opened", candidate),
        button("opened-compare", { onclick: compare }, "Compare with another"),
        dismissButton("opened", candidate),
      ],
      RUN.hosted
        ? [
            button("adjust", { onclick: () => tellHost({ adjust: candidate.number }) }, "Adjust by hand"),
            button(
              "publish",
              { class: "primary", onclick: () => tellHost({ publish: candidate.number }) },
              "Publish…",
            ),
          ]
        : RUN.exports.length > 0 &&
            button("to-export", { class: "primary", onclick: toExport }, "Use this schedule"),
    ),
  );
}

/**
 * The likeliest candidate to weigh against this one: the closest starred one, else the closest.
 * @param {Candidate} candidate
 */
function rivalOf(candidate) {
  const rivals = [state.starred, withinLimits(), CANDIDATES].map((pool) => without(pool, candidate));
  return least(rivals.find((pool) => pool.length) ?? [], (other) => distance(candidate, other));
}

/** @param {Candidate} candidate @param {Metric} metric */
function metricTile(candidate, metric) {
  const value = valueOn(candidate, metric);
  const varies = VARYING.includes(metric);
  const context = varies ? `Best ${metric.best}, worst ${metric.worst}` : "Same in all candidates";
  return html(
    "div",
    null,
    html("dt", null, metric.label),
    html(
      "dd",
      null,
      html("b", null, value),
      varies && gauge(metric, value),
      CANDIDATES.length > 1 && html("small", null, context),
    ),
  );
}

/** @param {Candidate} candidate */
function neighboursSection(candidate) {
  const improvable = VARYING.filter((metric) => valueOn(candidate, metric) > metric.best);
  const others = new Set(improvable.map((metric) => neighbour(candidate, metric)));
  const items = [...others].map((other) => {
    const { gains, costs } = sayMove(VARYING, candidate, other);
    const label = `Compare with candidate ${other.number}`;
    const compare = viewLink(
      `versus-${other.number}`,
      { compared: [candidate, other] },
      { "aria-label": label },
      "Compare",
    );
    return html(
      "li",
      { "data-candidate": other.number },
      html(
        "p",
        null,
        html("b", null, capitalised(listed(gains))),
        costs.length ? ` would cost ${listed(costs)}.` : " would cost nothing.",
      ),
      html("p", { class: "links" }, candidateLink("neighbour", other), compare, badges(other)),
    );
  });
  const unbeaten = VARYING.filter((metric) => !improvable.includes(metric)).map(
    (metric) => `“${metric.short}”`,
  );
  return section(
    "neighbours",
    "One step away",
    html("ul", { class: "entries" }, items),
    unbeaten.length > 0 &&
      html("p", { class: "hint" }, `No candidate here does better on ${listed(unbeaten)}.`),
  );
}

/** @param {Request} request @param {Call[]} calls */
const sayDenial = ({ kind }, calls) =>
  kind === "work" ? "Asked to work, and has no such call." : `Denied by ${listed(calls.map(sayCall))}.`;

/** @param {Candidate} candidate */
function denialsSection(candidate) {
  const denials = denialsOf(candidate);
  /** @param {string} kind @param {string} one @param {string} [many] */
  const granted = (kind, one, many) => {
    const asked = REQUESTS.filter((request) => request.kind === kind).length;
    const refused = denials.filter(({ request }) => request.kind === kind).length;
    return asked ? `${asked - refused} of ${countOf(asked, one, many)} granted.` : "";
  };
  const items = denials.map(({ request, calls }) =>
    html(
      "li",
      null,
      html(
        "p",
        null,
        html("b", null, personName(request.person)),
        `: ${request.dates}`,
        request.weight > 1 && ` (counts as ${request.weight})`,
      ),
      request.note && html("p", { class: "note" }, request.note),
      html("p", { class: "hint" }, sayDenial(request, calls)),
    ),
  );
  const shown = items.length > 2 * FIRST_DENIALS ? FIRST_DENIALS : items.length;
  const vacations = granted("vacation", "vacation request") || "Nobody asked for a vacation.";
  const wishes = granted("work", "wish to work", "wishes to work");
  return section(
    "denials",
    denials.length ? `${countOf(denials.length, "request")} denied` : "No request is denied",
    html("p", { class: "hint" }, `${vacations} ${wishes}`.trim()),
    html("ul", { class: "entries" }, items.slice(0, shown)),
    items.length > shown &&
      html(
        "details",
        { class: "more" },
        html("summary", null, `The other ${items.length - shown}`),
        html("ul", { class: "entries" }, items.slice(shown)),
      ),
  );
}

/** @param {Candidate} candidate @param {Revision} revision */
function changesSection({ changes = [], waived = [] }, { keptUntil, lines }) {
  /** @param {number[]} calls */
  const cell = (calls) =>
    html(
      "td",
      null,
      calls.map((line) => html("p", null, lines[line])),
    );
  const rows = changes.map(([name, gained, lost]) =>
    html("tr", null, html("th", { scope: "row" }, name), cell(gained), cell(lost)),
  );
  return section(
    "changes",
    "Changes to the published schedule",
    keptUntil && html("p", { class: "hint" }, `Nights up to ${keptUntil} are kept as they were.`),
    rows.length
      ? table("Changes by resident", ["Resident", "Takes on", "Gives up"], rows)
      : html("p", null, "Nothing changes."),
    waived.length > 0 && [
      html("h4", null, "Rules waived"),
      html(
        "ul",
        { class: "waived" },
        waived.map((line) => html("li", null, lines[line])),
      ),
    ],
  );
}

/** @param {Candidate} candidate */
function exportSection(candidate) {
  const items = RUN.exports.map(({ purpose, before, after }, index) => {
    const command = html("code", null, `${before} ${candidate.number} ${after}`);
    const copy = button(
      `copy-${index}`,
      {
        "aria-label": `Copy the command for: ${purpose}`,
        onclick: ({ currentTarget }) => copyText(command, currentTarget),
      },
      "Copy",
    );
    return html("li", null, html("span", null, purpose), command, copy);
  });
  return section(
    "export",
    "Use this schedule",
    html("p", { class: "hint" }, "Type one of these in the terminal where this page was made."),
    html("ul", { class: "commands" }, items),
  );
}

/**
 * Where the browser withholds the clipboard, the text is left selected for the reader to copy.
 * @param {HTMLElement} source @param {HTMLElement} trigger
 */
async function copyText(source, trigger) {
  getSelection()?.selectAllChildren(source);
  try {
    await navigator.clipboard.writeText(source.textContent);
    fill(trigger, "Copied");
  } catch {
    fill(trigger, "Selected");
  }
  announce(trigger.textContent);
}

// Step 2: one button, and the candidates and their guarantee as they come.

import { html, numberHeading, table } from "../../shared/dom.js";
import { capitalised, countOf } from "../../shared/words.js";
import { action, progress, retryOffer } from "../parts/acting.js";
import { failureView } from "../parts/failure.js";
import { live } from "../parts/live.js";
import {
  banner,
  blockedByMistakes,
  bullets,
  emptyState,
  hint,
  labelled,
  linkButton,
  notice,
  panel,
  row,
  select,
  stack,
  stepHeading,
} from "../parts/widgets.js";

/** @import { Fields } from "../api.js" */
/** @import { Live } from "../parts/live.js" */
/** @import { Failure } from "../payloads/common.js" */
/** @import { Found, MetricBounds, SearchState } from "../payloads/search.js" */
/** @import { Context, Link, Step } from "../step.js" */
/** @import { Child } from "../../shared/dom.js" */

const DURATIONS = [
  [120, "2 minutes"],
  [600, "10 minutes"],
  [3600, "1 hour"],
  [8 * 3600, "8 hours"],
];

/** @param {Context} context @returns {Step<SearchState>} */
export default function search({ api, link, refresh }) {
  const duration = select(DURATIONS, 600, { "data-key": "duration" });
  /** @param {Fields} [fields] */
  const begin = (fields) => api.post("search", { seconds: Number(duration.value), ...fields }).then(refresh);
  const running = progress("Searching. You can close this tab: the search goes on.", () =>
    api.post("stop", { task: "search" }).then(refresh),
  );
  /** @param {string} text @param {Fields} [fields] */
  const starter = (text, fields, className = "primary large") =>
    row(
      action("begin", text, () => begin(fields), { class: className }),
      labelled("Search for up to", duration),
    );

  /**
   * @type {Live<{
   *   readable: boolean, isRunning: boolean, hasFound: boolean, complete?: boolean, polished?: boolean,
   *   evenOut: number, failure?: Failure | null, damage?: Failure, edits?: string[], editsSinceStart?: string[],
   * }>}
   */
  const controls = live(
    ({
      readable,
      isRunning,
      failure,
      damage,
      edits,
      editsSinceStart,
      hasFound,
      complete,
      polished,
      evenOut,
    }) => {
      if (isRunning && editsSinceStart?.length)
        return banner(
          "plain",
          "Your tables have changed, and this search is still working on the old ones",
          bullets(editsSinceStart),
          starter("Search the new tables instead", { instead: true }),
        );
      if (isRunning && readable) return null;
      if (!readable) return blockedByMistakes(link);
      if (damage)
        return [
          failureView(damage, "The last search cannot be read"),
          starter("Start again", { fresh: true }),
        ];
      const failed =
        failure && failureView(failure, "The search gave no schedule", retryOffer(failure, begin));
      if (edits?.length) {
        const kept = hint("The candidates below are for the old tables. They are kept, with your stars.");
        return [
          failed,
          banner(
            "plain",
            "Your tables have changed since this search",
            bullets(edits),
            kept,
            starter("Search again"),
          ),
        ];
      }
      if (complete && polished) return null;
      if (hasFound) {
        const title = "The search is paused";
        const text = complete
          ? "Every best trade-off is found. Carry on to even out their calls, which changes no metric."
          : "Choose among these candidates, or carry on from where it stopped to find more.";
        const finish =
          evenOut > 0 &&
          row(
            action("even-out", "Even out these candidates", () => begin({ within: evenOut })),
            hint("Spreads each one’s calls more fairly, and changes no metric."),
          );
        return [
          failure && failureView(failure, "The search ended early", retryOffer(failure, begin)),
          banner("plain", title, html("p", null, text), starter("Carry on", {}, ""), finish),
        ];
      }
      if (failed) return [failed, starter("Search again", {}, "")];
      const text =
        "The search finds the best trade-offs between your metrics, and proves how good they are. " +
        "You can look at candidates as they come, and stop at any time.";
      return emptyState("Ready when you are", text, starter("Find schedules"));
    },
  );

  /** @type {Live<Found | undefined>} */
  const results = live(
    (found) =>
      found && [
        found.notices?.map((text) => notice(text)),
        standing(found, link),
        metricsPanel(found),
        latestPanel(found, link),
      ],
  );

  return {
    element: stack(stepHeading("Search"), running, controls, results),
    source: () => "search",
    show({ overview, task, found, edits, editsSinceStart, damage }) {
      running.show(task);
      const [isRunning, hasFound] = [task?.state === "running", Boolean(found)];
      controls.show({
        readable: overview.readable,
        isRunning,
        failure: task?.failure,
        damage,
        edits,
        editsSinceStart,
        hasFound,
        complete: found?.complete,
        polished: found?.polished,
        evenOut: (!found?.polished && found?.within) || 0,
      });
      results.show(found);
    },
  };
}

/** @param {MetricBounds[]} metrics */
const isLimited = (metrics) => metrics.some(({ limit }) => limit !== null);

/** @param {Found} found @param {Link} link */
function standing({ candidates, proven, complete, within, guarantee, metrics }, link) {
  const limited = isLimited(metrics) ? ", within the limits in your tables" : "";
  const [figure, meaning] = complete
    ? ["Complete", `It is proven that no best trade-off is missing${limited}.`]
    : within && within <= 100
      ? [`Within ${within}%`, `It is proven that ${guarantee}${limited}.`]
      : ["Not yet", "Every candidate is valid, but much better ones may exist."];
  /** @param {string} label @param {Child} value @param {string} note */
  const tile = (label, value, note) =>
    html(
      "div",
      null,
      html("dt", null, label),
      html("dd", null, html("b", null, value), html("small", null, note)),
    );
  return [
    html(
      "dl",
      { class: "tiles" },
      tile("Candidates", candidates, "Each keeps every rule."),
      tile("Proven", proven, "No schedule beats these on one metric without losing on another."),
      tile("Guarantee", figure, capitalised(meaning)),
    ),
    row(
      linkButton(
        link("choose"),
        candidates === 1 ? "Look at the candidate" : `Choose among ${countOf(candidates, "candidate")}`,
        "primary",
      ),
    ),
  ];
}

/** @param {...Child} content */
const numberCell = (...content) => html("td", { class: "number" }, content);

/** @param {Found} found */
function metricsPanel({ metrics, sinceEarlier }) {
  /** @param {MetricBounds} metric */
  const line = ({ label, best, bound, before, limit }) =>
    html(
      "tr",
      null,
      html(
        "th",
        { scope: "row" },
        label,
        limit !== null && html("span", { class: "groups" }, `limited to ${limit}`),
      ),
      sinceEarlier && numberCell(before ?? "–"),
      numberCell(html("b", null, best)),
      html(
        "td",
        { class: "hint" },
        bound >= best ? "No: proven" : bound ? `Perhaps, but not below ${bound}` : "Perhaps",
      ),
    );
  const headings = [
    "Metric",
    sinceEarlier && numberHeading("Search before"),
    numberHeading("Best found"),
    "Could it be lower?",
  ];
  return panel(
    "The best on each metric",
    hint(
      "Lower is better. One candidate seldom has them all.",
      isLimited(metrics) && " The proofs hold within your limits.",
    ),
    table("The best on each metric", headings, metrics.map(line)),
    sinceEarlier &&
      sinceEarlier.length > 0 && [
        html("h4", null, "What changed in the tables since the search before"),
        bullets(sinceEarlier),
      ],
  );
}

/** @param {Found} found @param {Link} link */
function latestPanel({ number: search, metrics, latest }, link) {
  /** @param {Found["latest"][number]} candidate */
  const line = ({ number, values, proven }) =>
    html(
      "tr",
      null,
      html(
        "th",
        { scope: "row" },
        html(
          "a",
          { href: link("choose", { search, candidate: number }), "data-key": `candidate-${number}` },
          `No. ${number}`,
        ),
      ),
      values.map((value) => numberCell(value)),
      html("td", null, proven ? "Yes" : "Not\u00a0yet"),
    );
  const headings = ["Candidate", ...metrics.map(({ label }) => numberHeading(label)), "Proven"];
  return panel("Latest candidates", table("Latest candidates", headings, latest.map(line)));
}

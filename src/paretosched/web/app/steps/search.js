// Step 2: one button, and the candidates as they come, with what a longer search could still gain.

import { html, numberHeading, table } from "../../shared/dom.js";
import { durationOptions } from "../../shared/durations.js";
import { countOf } from "../../shared/words.js";
import { action, progress, retryOffer } from "../parts/acting.js";
import { conflictView, failureView } from "../parts/failure.js";
import { fileButton } from "../parts/files.js";
import { live } from "../parts/live.js";
import { trendChart } from "../parts/searching.js";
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
  stack,
  stepHeading,
} from "../parts/widgets.js";

/** @import { Fields } from "../api.js" */
/** @import { Live } from "../parts/live.js" */
/** @import { Conflict, Failure } from "../payloads/common.js" */
/** @import { Found, MetricBounds, OwnStart, SearchState } from "../payloads/search.js" */
/** @import { Context, Link, Step } from "../step.js" */
/** @import { Child } from "../../shared/dom.js" */

const VERDICTS = {
  early: "Too early to tell",
  improving: "Yes",
  varying: "Only in the details",
  quiet: "Not lately",
};

/** @param {Context} context @returns {Step<SearchState>} */
export default function search({ api, link, refresh }) {
  const duration = html("select", { "data-key": "duration" }, durationOptions());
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
   *   search?: number, focus?: Record<string, number>, isFocused: boolean,
   *   failure?: Failure | null, damage?: Failure, edits?: string[], editsSinceStart?: string[],
   *   conflict: Conflict | null,
   * }>}
   */
  const controls = live(
    ({
      readable,
      isRunning,
      failure,
      damage,
      conflict,
      edits,
      editsSinceStart,
      hasFound,
      complete,
      polished,
      search,
      focus,
      isFocused,
    }) => {
      if (isRunning && editsSinceStart?.length)
        return banner(
          "plain",
          "Your tables have changed, and this search is still working on the old ones",
          bullets(editsSinceStart),
          starter("Search the new tables instead", { instead: true }),
        );
      const impossible =
        conflict && banner("bad", "No schedule can keep all of this", conflictView(conflict));
      if (isRunning && readable) return impossible;
      if (!readable) return blockedByMistakes(link);
      if (damage)
        return [
          failureView(damage, "The last search cannot be read"),
          starter("Start again", { fresh: true }),
        ];
      const failed = failure
        ? failureView(failure, "The search gave no schedule", retryOffer(failure, begin))
        : impossible;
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
          ? "Every best trade-off is found. Carry on to even out their calls, which changes no goal."
          : "Choose among these candidates, or carry on from where it stopped to find more.";
        const carryOn = starter(isFocused ? "Carry on without my limits" : "Carry on", {}, "");
        if (focus)
          carryOn.prepend(action("focus", "Carry on within my limits", () => begin({ search, focus })));
        const finish =
          !polished &&
          !complete &&
          row(
            action("even-out", "Even out these candidates", () => begin({ search, polish: true })),
            hint("Spreads each one’s calls more fairly, and changes no goal."),
          );
        return [
          failure && failureView(failure, "The search ended early", retryOffer(failure, begin)),
          banner("plain", title, html("p", null, text), carryOn, finish),
        ];
      }
      if (failed) return [failed, starter(failure ? "Search again" : "Find schedules", {}, "")];
      const text =
        "The search finds the best trade-offs between your goals, and proves how good they are. " +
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

  /** @param {File[]} files */
  const setOwn = (files) => api.upload("own-schedule", files).then(refresh);
  /** @type {Live<{ own?: OwnStart, isWanted: boolean }>} */
  const start = live(({ own, isWanted }) => isWanted && ownPanel(own, setOwn));
  /** Its panel may be far down the screen. @type {Live<string | undefined>} */
  const passedOver = live(
    (name) => name && notice(`The search cannot start from ${name}. The foot of this page says why.`),
  );

  return {
    element: stack(stepHeading("Search"), running, controls, passedOver, results, start),
    source: () => "search",
    show({ overview, task, found, edits, editsSinceStart, damage, own, conflict }) {
      running.show(task);
      const [isRunning, hasFound] = [task?.state === "running", Boolean(found)];
      controls.show({
        readable: overview.readable,
        isRunning,
        failure: task?.failure,
        damage,
        conflict,
        edits,
        editsSinceStart,
        hasFound,
        complete: found?.complete,
        polished: found?.polished,
        search: found?.number,
        focus: found?.focus?.complete ? undefined : found?.focus?.limits,
        isFocused: Boolean(found?.focus),
      });
      results.show(found);
      const isWanted = overview.readable && (!found?.complete || Boolean(edits?.length));
      start.show({ own, isWanted });
      passedOver.show(isWanted && found && own?.failure ? own.name : undefined);
    },
  };
}

/** @param {MetricBounds[]} metrics */
const isLimited = (metrics) => metrics.some(({ limit }) => limit !== null);

/** @param {Found} found @param {Link} link */
function standing(
  { number: search, candidates, proven, complete, within, guarantee, isClose, metrics, focus, trend },
  link,
) {
  const limited = isLimited(metrics) ? ", within the limits in your tables" : "";
  /** @param {string} label @param {Child} value @param {string} note @param {Child} [chart] */
  const tile = (label, value, note, chart) =>
    html(
      "div",
      { class: chart ? "with-chart" : null },
      html("dt", null, label),
      html("dd", null, html("b", null, value), html("small", null, note), chart),
    );
  const sliders = Object.entries(focus?.limits ?? {}).map(([name, limit]) => [`max.${name}`, limit]);
  return [
    focus && notice(focus.text),
    html(
      "dl",
      { class: "tiles" },
      tile("Candidates", candidates, "Each keeps every rule."),
      tile("Proven", proven, "No schedule beats these on one goal without losing on another."),
      complete && tile("Guarantee", "Complete", `It is proven that no best trade-off is missing${limited}.`),
      isClose && tile("Guarantee", `Within ${within}%`, `It is proven that ${guarantee}${limited}.`),
      trend && tile("Still improving?", VERDICTS[trend.verdict], trend.text, trendChart(trend)),
    ),
    row(
      focus &&
        focus.candidates > 0 &&
        linkButton(
          link("choose", { search, ...Object.fromEntries(sliders) }),
          `See the ${focus.candidates === 1 ? "one" : focus.candidates} within my limits`,
          "primary",
        ),
      linkButton(
        link("choose"),
        candidates === 1 ? "Look at the candidate" : `Choose among ${countOf(candidates, "candidate")}`,
        focus?.candidates ? "" : "primary",
      ),
    ),
  ];
}

/** @param {OwnStart | undefined} own @param {(files: File[]) => unknown} setOwn */
function ownPanel(own, setOwn) {
  const title = "Start from my own schedule";
  /** @param {string} text */
  const chooser = (text) => fileButton("own", text, setOwn, { multiple: false });
  if (!own) {
    const text =
      "If you have made a schedule for these dates, the search can improve on it. It may break some rules.";
    return panel(title, hint(text), row(chooser("Choose my schedule…")));
  }
  const [verdict = "", ...reading] = own.notices;
  const [opening, ...faults] = verdict.split("\n");
  return panel(
    title,
    own.failure
      ? failureView(
          { ...own.failure, problems: own.failure.problems?.slice(0, 3) },
          `The search cannot start from ${own.name}, and goes without it`,
        )
      : html("p", null, opening),
    faults.length > 0 && bullets(faults),
    own.cameLate &&
      !own.failure &&
      notice("The work under way began without it. Stop, and carry on, to take it in."),
    reading.length > 0 &&
      html(
        "details",
        { class: "notice", "data-name": "own-reading" },
        html("summary", null, `About how ${own.name} was read`),
        bullets(reading),
      ),
    row(
      chooser("Choose another…"),
      action("remove-own", "Remove my schedule", () => setOwn([]), { class: "quiet" }),
    ),
  );
}

/** @param {...Child} content */
const numberCell = (...content) => html("td", { class: "number" }, content);

/** @param {Found} found */
function metricsPanel({ metrics, sinceEarlier, focus }) {
  /** @param {{ best: number, bound: number }} metric */
  const distance = ({ best, bound }) => [
    numberCell(html("b", null, best)),
    html(
      "td",
      { class: "hint" },
      bound >= best
        ? "No: proven"
        : bound
          ? `By ${best - bound} at most: never below ${bound}`
          : "Nothing yet rules out 0",
    ),
  ];
  const narrower = focus?.metrics.length ? focus.metrics : null;
  /** @param {MetricBounds} metric @param {number} index */
  const line = ({ label, best, bound, before, limit }, index) =>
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
      distance({ best, bound }),
      narrower && distance(narrower[index]),
    );
  const headings = [
    "Goal",
    sinceEarlier && numberHeading("Search before"),
    numberHeading("Best found"),
    "Could it be lower?",
    ...(narrower ? [numberHeading("Best within my limits"), "Could it be lower within them?"] : []),
  ];
  return panel(
    "The best on each goal",
    hint(
      "Lower is better. One candidate seldom has them all.",
      isLimited(metrics) && " The proofs hold within the limits in your tables.",
    ),
    table("The best on each goal", headings, metrics.map(line)),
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

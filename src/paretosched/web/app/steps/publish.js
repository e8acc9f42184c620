// Step 5: a last look at a candidate or a draft, publishing it, and the files to send out.

import { announce, html } from "../../shared/dom.js";
import { countOf } from "../../shared/words.js";
import { action, orFailure } from "../parts/acting.js";
import { brokenList, publishWithWarning, sayBreaches } from "../parts/calls.js";
import { failureView } from "../parts/failure.js";
import { live } from "../parts/live.js";
import { metricTiles } from "../parts/metrics.js";
import { versionsView } from "../parts/versions.js";
import {
  banner,
  blockedByMistakes,
  emptyState,
  entries,
  hint,
  linkButton,
  notice,
  panel,
  row,
  stack,
  stepHeading,
} from "../parts/widgets.js";

/** @import { Live } from "../parts/live.js" */
/** @import { Failure } from "../payloads/common.js" */
/** @import { PublishState, Review, Version } from "../payloads/publish.js" */
/** @import { Context, LinkParameters, Step } from "../step.js" */

/** @typedef {{ draft?: number, search?: number, candidate?: number, edition?: number, after: number }} Choice */

/** @param {Context} context @returns {Step<PublishState>} */
export default function publish({ api, parameters, link, go }) {
  const named = Object.fromEntries([...parameters].map(([name, value]) => [name, Number(value)]));
  const isChosen = Boolean(named.draft || named.candidate);
  let reviewed = "";

  /** @type {Live<"mistakes" | { failure: Failure } | (Review & { choice: Choice })>} */
  const review = live((found) => {
    if (found === "mistakes") return blockedByMistakes(link);
    if ("failure" in found) return failureView(found.failure, "This cannot be published");
    const { title, standing, broken, metrics, denials, affected, choice } = found;
    const confirm = async () => {
      const version = await publishWithWarning(api, "publish", choice);
      if (!version) return;
      go("publish");
      announce(`Version ${version} is published.`);
    };
    return panel(
      title,
      hint(standing),
      stack(
        metricTiles(metrics),
        broken.count
          ? banner(
              "bad",
              sayBreaches(broken.count),
              brokenList("review", broken),
              choice.draft && row(linkButton(link("adjust", { draft: choice.draft }), "Go back and mend it")),
            )
          : banner(
              "good",
              "Keeps every rule",
              hint(
                `Checked just now against your tables. ` +
                  `${denials ? countOf(denials, "request is", "requests are") : "No request is"} denied.`,
              ),
            ),
        choice.after > 0 &&
          !found.revises &&
          notice(
            `This takes the place of version ${choice.after}, for the whole year, ` +
              `and changes the calls of ${countOf(affected ?? 0, "person", "people")}. For a swap or an absence, use `,
            html("a", { href: link("year") }, "During the year"),
            ".",
          ),
        row(
          action("publish", `Publish as version ${choice.after + 1}`, confirm, {
            class: broken.count ? "large" : "primary large",
          }),
          hint("Nothing is sent to anyone. You get the files to send out."),
        ),
      ),
    );
  });

  /** @type {Live<Pick<PublishState, "drafts" | "starred" | "searches"> & { isFirst: boolean }>} */
  const choices = live(({ drafts, starred, searches, isFirst }) => {
    /** @param {string} text @param {string} note @param {LinkParameters} to */
    const item = (text, note, to) =>
      html(
        "div",
        { class: "offer" },
        html("p", null, html("b", null, text), " ", html("span", { class: "hint" }, note)),
        html("a", { class: "button", href: link("publish", to), "aria-label": `Review ${text}` }, "Review"),
      );
    const items = [
      ...drafts.map(({ number, name }) => item(name, "Adjusted by hand", { draft: number })),
      ...starred.map((each) =>
        item(
          `Candidate ${each.candidate}`,
          `★ Starred${searches > 1 ? ` in search ${each.search}` : ""}`,
          each,
        ),
      ),
    ];
    if (items.length)
      return panel(isFirst ? "Which schedule?" : "Publish another in its place", entries(items));
    const text =
      "Open a candidate and press “Publish…”. Your starred candidates and your drafts are also listed here.";
    return (
      isFirst &&
      emptyState("Nothing to publish yet", text, linkButton(link("choose"), "Go to Choose", "primary"))
    );
  });
  /** @type {Live<Version[]>} */
  const versions = live((all) => versionsView(api, all));

  return {
    element: stack(stepHeading("Publish"), review, versions, choices),
    source: () => "publish",
    async show({ overview, drafts, starred, searches, versions: all }) {
      if (!isChosen) {
        versions.show(all);
        return choices.show({ drafts, starred, searches, isFirst: !all.length });
      }
      const edition = drafts.find(({ number }) => number === named.draft)?.edition;
      const choice = { ...named, edition, after: overview.version ?? 0 };
      const question = JSON.stringify([choice, overview.reading]);
      if (question === reviewed) return;
      reviewed = question;
      if (!overview.readable) return review.show("mistakes");
      if (named.draft && edition === undefined)
        return review.show({ failure: { message: "That draft was discarded." } });
      /** @type {Review | { failure: Failure }} */
      const found = await orFailure(api.post("publish/review", choice));
      if (question === reviewed) review.show({ ...found, choice });
    },
  };
}

// Step 5: a last look at a candidate or a draft, publishing it, and the files to send out.

import { announce, html } from "../../shared/dom.js";
import { countOf } from "../../shared/words.js";
import { action, orFailure } from "../parts/acting.js";
import { brokenList, sayBreaches, sayDay } from "../parts/calls.js";
import { failureView } from "../parts/failure.js";
import { live } from "../parts/live.js";
import { metricTiles } from "../parts/metrics.js";
import { agreementList, publishAsking, sayPublished, sayUndoing } from "../parts/publishing.js";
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
/** @import { PublishState, Review } from "../payloads/publish.js" */
/** @import { Context, LinkParameters, Step } from "../step.js" */

/** @typedef {{ draft?: number, search?: number, candidate?: number, edition?: number, after: number }} Choice */

/** @param {Context} context @returns {Step<PublishState>} */
export default function publish(context) {
  const { api, parameters, link, go } = context;
  const named = Object.fromEntries([...parameters].map(([name, value]) => [name, Number(value)]));
  const isChosen = Boolean(named.draft || named.candidate);
  let reviewed = "";

  /** @type {Live<"mistakes" | { failure: Failure } | (Review & { choice: Choice, isShared: boolean })>} */
  const review = live((found) => {
    if (found === "mistakes") return blockedByMistakes(link);
    if ("failure" in found) return failureView(found.failure, "This cannot be published");
    const {
      title,
      standing,
      broken,
      metrics,
      denials,
      affected,
      kept,
      keepUntil,
      undoes,
      isSame,
      isNewYear,
      isUneven,
      isShared,
      choice,
    } = found;
    const confirm = async () => {
      const done = await publishAsking(api, "publish", choice);
      if (!done) return;
      if (done.programme) location.assign(`#/${done.programme}/publish`);
      else go("publish");
      announce(sayPublished(done));
    };
    if (isSame)
      return banner(
        "good",
        `${title} is published already`,
        hint(`Version ${choice.after} has just these calls${kept ? " on the nights still to come" : ""}.`),
        row(linkButton(link("publish"), "Go to its files", "primary")),
      );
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
              found.accepted
                ? `Keeps every rule, but for ${countOf(found.accepted, "accepted exception")}`
                : "Keeps every rule",
              hint(
                `Checked just now against your tables. ` +
                  `${denials ? countOf(denials, "request is", "requests are") : "No request is"} denied.`,
              ),
            ),
        isUneven &&
          banner(
            "bad",
            "Its calls have not been evened out",
            hint(
              "One resident may have many more Fridays or holidays than another. " +
                "Let the search even out its candidates, and then choose again.",
            ),
            row(linkButton(link("search"), "Go to Search")),
          ),
        undoes.length > 0 && banner("bad", sayUndoing(undoes.length), agreementList(undoes)),
        kept > 0 &&
          keepUntil &&
          notice(
            `The nights up to ${sayDay(keepUntil)} stay as they were worked. ` +
              `This schedule had them otherwise in ${countOf(kept, "place")}.`,
          ),
        isNewYear &&
          notice(
            `This begins a new year, with a programme of its own. Version ${choice.after} of this one stays in force.`,
          ),
        choice.after > 0 &&
          !isNewYear &&
          notice(
            `This takes the place of version ${choice.after}, ` +
              `and changes the calls of ${countOf(affected ?? 0, "person", "people")}. For a swap or an absence, use `,
            html("a", { href: link("year") }, "During the year"),
            ".",
          ),
        row(
          action(
            "publish",
            isNewYear ? "Publish as a new year" : `Publish as version ${choice.after + 1}`,
            confirm,
            {
              class: broken.count || undoes.length || isUneven ? "large" : "primary large",
            },
          ),
          hint(
            isShared
              ? "The page for residents changes at once."
              : "Nothing is sent to anyone. You get the files to send out.",
          ),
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
      ...drafts.map(({ number, name }) => item(name, "A draft", { draft: number })),
      ...starred.map(({ replacedBy, ...each }) =>
        item(
          `Candidate ${each.candidate}`,
          `★ Starred${searches > 1 ? ` in search ${each.search}` : ""}${replacedBy ? `, and since beaten by candidate ${replacedBy}` : ""}`,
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
  const versions = versionsView(context);

  return {
    element: stack(stepHeading("Publish"), review, versions.element, choices),
    source: () => "publish",
    async show({ overview, drafts, starred, searches, versions: all, residentsFolder }) {
      if (!isChosen) {
        versions.show({ versions: all, residentsFolder });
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
      if (question === reviewed) review.show({ ...found, choice, isShared: Boolean(residentsFolder.path) });
    },
  };
}

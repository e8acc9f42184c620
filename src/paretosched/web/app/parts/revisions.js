// Whether the version in force still keeps the rules, and the revisions that would.

import { html } from "../../shared/dom.js";
import { countOf } from "../../shared/words.js";
import { action, progress, retryOffer } from "./acting.js";
import { brokenList, newsTable, requestLines, sayBreaches } from "./calls.js";
import { accept } from "./exceptions.js";
import { failureView } from "./failure.js";
import { live } from "./live.js";
import { differenceList } from "./metrics.js";
import { agreementList, sayUndoing } from "./publishing.js";
import { banner, checkbox, firstFew, hint, labelled, panel, row } from "./widgets.js";

/** @import { Fields } from "../api.js" */
/** @import { Live } from "./live.js" */
/** @import { Failure, Pool, Violation } from "../payloads/common.js" */
/** @import { InForce, Post, Revision, Revisions } from "../payloads/year.js" */

/**
 * @typedef {Pick<InForce, "broken" | "hasQuotas" | "isOutdated">
 *   & { version: number, isRunning: boolean, hasRevisions: boolean, isInDoubt: boolean, exceptions: number }} Verdict
 */

/** @param {Post} post @param {Post} publish */
export function revisionsView(post, publish) {
  const extra = html("input", { type: "number", min: 0, max: 99, value: 0 });
  const shortfall = html("input", { type: "checkbox" });
  /** @param {Fields} [fields] */
  const revise = (fields) =>
    post("revise", { extra: Number(extra.value), shortfall: shortfall.checked, fewest: true, ...fields });
  /** @param {Violation} each */
  const acceptOne = (each) =>
    action(`accept-${each.key}`, "Accept…", () => accept([each], post), {
      class: "link",
      "aria-label": `Accept: ${each.message}`,
    });

  /** @type {Live<Verdict>} */
  const verdict = live(({ broken, version, hasQuotas, isOutdated, isRunning, hasRevisions, ...rest }) => {
    if (!broken.count)
      return (
        !rest.isInDoubt &&
        banner(
          "good",
          `Version ${version} fits your tables and the absences`,
          rest.exceptions > 0 &&
            hint(`That is with ${countOf(rest.exceptions, "exception")} that you accepted.`),
          isOutdated &&
            row(
              hint("Its files still show the names, times and requests as they were when it was published."),
              action("republish", "Publish it afresh", () => publish(`versions/${version}/restore`), {
                class: "quiet",
              }),
            ),
        )
      );
    return banner(
      "bad",
      `Version ${version} now ${sayBreaches(broken.count).toLowerCase()}`,
      brokenList("year", broken, acceptOne),
      !isRunning &&
        row(
          action("revise", hasRevisions ? "Look again" : "Find revisions", () => revise(), {
            class: hasRevisions ? "" : "primary",
          }),
          broken.count > 1 && action("accept-all", "Accept them all…", () => accept(broken.listed, post)),
          hasQuotas && [
            labelled("Extra calls allowed beyond a quota", extra),
            checkbox("Let residents end below their quotas", shortfall),
          ],
        ),
    );
  });
  const revising = progress("Looking for revisions, with the fewest changes first", () =>
    post("stop", { task: "revise" }),
  );
  /** @type {Live<{ found: Revisions | null, failure?: Failure | null, pool: Pool }>} */
  const revisions = live(({ found, failure, pool }) => {
    if (failure) return failureView(failure, "No revision was found", retryOffer(failure, revise));
    if (!found?.listed.length) return null;
    /** @param {Revision} revision @param {number} index */
    const card = ({ candidate, changes, differences, news, denied, broken, undoes }, index) =>
      html(
        "article",
        { class: "card" },
        row(
          html("h4", null, countOf(changes, "change")),
          changes === found.fewest && html("span", { class: "badge ribbon" }, "Proven the fewest"),
          action(
            `revision-${candidate}`,
            "Publish this revision",
            () => publish(`revisions/${found.number}/publish`, { candidate }),
            { class: index ? "push" : "primary push" },
          ),
        ),
        broken.count > 0 && warning(sayBreaches(broken.count), brokenList(`revision-${candidate}`, broken)),
        undoes.length > 0 && warning(sayUndoing(undoes.length), agreementList(undoes)),
        differenceList(differences),
        requestLines("Denies", denied),
        newsTable(`Changes of revision ${index + 1}`, news, pool),
      );
    const unlisted = found.count - found.listed.length;
    return panel(
      "Choose a revision",
      hint(
        found.waives && "The rules cannot all hold, so each of these says what it breaks. ",
        "The first changes least. The others show what else the same or a few more changes would buy.",
        unlisted > 0 && ` ${unlisted} with more changes are not listed.`,
      ),
      firstFew("revisions", found.listed.map(card), 4, (cards) => html("div", { class: "cards" }, cards)),
    );
  });

  return {
    elements: [verdict, revising, revisions],
    /** @param {InForce} state @param {number} version */
    show({ broken, doubtful, exceptions, hasQuotas, isOutdated, task, pool, revisions: found }, version) {
      verdict.show({
        broken,
        version,
        hasQuotas,
        isOutdated,
        isRunning: task?.state === "running",
        hasRevisions: Boolean(found),
        isInDoubt: doubtful.count > 0,
        exceptions: exceptions.filter(({ isUsed }) => isUsed).length,
      });
      revising.show(task);
      revisions.show({ found, failure: task?.failure, pool });
    },
  };
}

/** @param {string} title @param {import("../../shared/dom.js").Child} list */
export const warning = (title, list) =>
  html("div", { class: "breaks" }, html("p", null, html("b", null, title)), list);

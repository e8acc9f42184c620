// Step 6: swaps and absences against the published schedule, the revisions they call for, and who to tell.

import { announce, find, html } from "../../shared/dom.js";
import { countOf } from "../../shared/words.js";
import { absenceForm, absenceList } from "../parts/absences.js";
import { action, form, progress, retryOffer } from "../parts/acting.js";
import {
  brokenList,
  newsTable,
  publishWithWarning,
  requestLines,
  sayBreaches,
  sayDay,
} from "../parts/calls.js";
import { failureView } from "../parts/failure.js";
import { live } from "../parts/live.js";
import { differenceList } from "../parts/metrics.js";
import { swapView } from "../parts/swap.js";
import { versionsView } from "../parts/versions.js";
import {
  banner,
  blockedByMistakes,
  checkbox,
  emptyState,
  firstFew,
  hint,
  labelled,
  linkButton,
  panel,
  row,
  stack,
  stepHeading,
} from "../parts/widgets.js";

/** @import { Fields } from "../api.js" */
/** @import { Live } from "../parts/live.js" */
/** @import { Swappable } from "../parts/swap.js" */
/** @import { Broken, Failure, Pool } from "../payloads/common.js" */
/** @import { Version } from "../payloads/publish.js" */
/** @import { InForce, ListedAbsence, Revision, Revisions, YearState } from "../payloads/year.js" */
/** @import { Context, Step } from "../step.js" */

/** @param {Context} context @returns {Step<YearState>} */
export default function year({ api, link, go, refresh }) {
  /** @type {YearState} */
  let state;
  /** @param {string} path @param {Fields} fields */
  const post = (path, fields) => api.post(path, fields).then(refresh);

  /** @param {string} path @param {Fields} fields */
  async function publish(path, fields) {
    const version = await publishWithWarning(api, path, { ...fields, after: state.overview.version });
    if (!version) return;
    await refresh();
    announce(`Version ${version} is published.`);
    find(versions, "section")?.focus();
  }

  /** @type {Live<Pick<InForce, "keepUntil" | "start" | "end">>} */
  const past = live(({ keepUntil, start, end }) => {
    const night = html("input", {
      type: "date",
      value: keepUntil,
      min: start,
      max: end,
      "data-key": "last-worked",
    });
    return form(
      () => post("last-worked", { day: night.value }),
      { class: "row past" },
      labelled("Last night already worked", night),
      html("button", { "data-key": "set-last-worked" }, "Set"),
      hint(
        keepUntil
          ? `No call up to ${sayDay(keepUntil)} will be changed.`
          : "None yet, so any call may be changed.",
      ),
    );
  });

  const extra = html("input", { type: "number", min: 0, max: 99, value: 0 });
  const shortfall = html("input", { type: "checkbox" });
  /** @param {Fields} [fields] */
  const revise = (fields) =>
    post("revise", { extra: Number(extra.value), shortfall: shortfall.checked, ...fields });
  /** @type {Live<{ broken: Broken, version: number, hasQuotas: boolean, isRunning: boolean, hasRevisions: boolean }>} */
  const verdict = live(({ broken, version, hasQuotas, isRunning, hasRevisions }) => {
    if (!broken.count) return banner("good", `Version ${version} fits your tables and the absences`);
    return banner(
      "bad",
      `Version ${version} now ${sayBreaches(broken.count).toLowerCase()}`,
      brokenList("year", broken),
      !isRunning &&
        row(
          action("revise", hasRevisions ? "Look again" : "Find revisions", () => revise(), {
            class: hasRevisions ? "" : "primary",
          }),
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
    const card = ({ candidate, changes, differences, news, denied }, index) =>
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
        differenceList(differences),
        requestLines("Denies", denied),
        newsTable(`Changes of revision ${index + 1}`, news, pool),
      );
    const unlisted = found.count - found.listed.length;
    return panel(
      "Choose a revision",
      hint(
        "The first changes least. The others show what else the same or a few more changes would buy.",
        unlisted > 0 && ` ${unlisted} with more changes are not listed.`,
      ),
      firstFew("revisions", found.listed.map(card), 4, (cards) => html("div", { class: "cards" }, cards)),
    );
  });

  /** @type {Live<Pick<InForce, "residents" | "start" | "end">>} */
  const newAbsence = live((shown) => absenceForm(shown, (absence) => post("absences", absence)));
  /** @param {ListedAbsence[]} all */
  const listAbsences = (all) =>
    absenceList(all, {
      remove: (absence) => post("absences/remove", absence),
      download: () => api.download("absences.csv", "absences.csv"),
    });
  const absences = live(listAbsences);
  /** @type {Live<Swappable & { reading: number }>} */
  const swapForm = live((shown) => swapView(shown, api, (trade) => publish("swap", trade)));
  const byHand = async () => go("adjust", await api.post("drafts", { version: state.overview.version }));

  /** @type {Live<Version[]>} */
  const versions = live((all) => versionsView(api, all));
  const work = stack(
    past,
    verdict,
    revising,
    revisions,
    html(
      "div",
      { class: "pair" },
      panel(
        "Record a swap",
        hint("See who could take a call or trade for it, within the rules."),
        swapForm,
        row(
          hint("Several calls, such as a whole weekend?"),
          action("by-hand", "Adjust by hand", byHand, { class: "quiet" }),
        ),
      ),
      panel(
        "Record an absence",
        hint("It counts as unavailable. Your own files stay as they are."),
        newAbsence,
        absences,
      ),
    ),
  );
  /** @type {Live<{ why: "unpublished" | "mistakes" | false, recorded: ListedAbsence[] }>} */
  const instead = live(({ why, recorded }) => {
    if (why === "mistakes")
      return [
        blockedByMistakes(link),
        recorded.length > 0 && panel("Recorded absences", listAbsences(recorded)),
      ];
    const text =
      "Once a schedule is published, you record swaps and absences here, and learn who must be told.";
    return (
      why &&
      emptyState("Nothing is published yet", text, linkButton(link("publish"), "Go to Publish", "primary"))
    );
  });

  return {
    element: stack(stepHeading("During the year"), instead, work, versions),
    source: () => "year",
    show(next) {
      state = next;
      const version = state.overview.version ?? 0;
      instead.show({
        why: !version ? "unpublished" : !state.calls && "mistakes",
        recorded: state.absences,
      });
      versions.show(state.versions);
      work.hidden = !state.calls;
      if (!state.calls) return;
      const { overview, task, broken, calls, residents, pool, start, end, keepUntil, hasQuotas } = state;
      past.show({ keepUntil, start, end });
      verdict.show({
        broken,
        version,
        hasQuotas,
        isRunning: task?.state === "running",
        hasRevisions: Boolean(state.revisions),
      });
      revising.show(task);
      revisions.show({ found: state.revisions, failure: task?.failure, pool });
      newAbsence.show({ residents, start, end });
      absences.show(state.absences);
      swapForm.show({ version, calls, pool, residents, reading: overview.reading });
    },
  };
}

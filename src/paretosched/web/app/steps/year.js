// Step 6: all that happens to the published schedule, from a swap to the start of next year.

import { announce, find, html } from "../../shared/dom.js";
import { absenceForm, absenceList } from "../parts/absences.js";
import { action } from "../parts/acting.js";
import { exceptionsPanel } from "../parts/exceptions.js";
import { live } from "../parts/live.js";
import { yearsPanel } from "../parts/next-year.js";
import { peopleList, peoplePanel } from "../parts/people.js";
import { publishAsking, sayPublished } from "../parts/publishing.js";
import { revisionsView } from "../parts/revisions.js";
import { swapView } from "../parts/swap.js";
import { versionsView } from "../parts/versions.js";
import {
  blockedByMistakes,
  emptyState,
  hint,
  linkButton,
  panel,
  row,
  stack,
  stepHeading,
} from "../parts/widgets.js";
import { doubtfulView, lastWorkedForm, openCorrection } from "../parts/worked.js";

/** @import { Live } from "../parts/live.js" */
/** @import { People } from "../parts/people.js" */
/** @import { Swappable } from "../parts/swap.js" */
/** @import { Past } from "../parts/worked.js" */
/** @import { Broken, Call } from "../payloads/common.js" */
/** @import { Exception, InForce, ListedAbsence, ListedYear, PeopleChanges, Post, YearState } from "../payloads/year.js" */
/** @import { Context, Step } from "../step.js" */

/** @param {Context} context @returns {Step<YearState>} */
export default function year(context) {
  const { api, link, go, refresh } = context;
  /** @type {YearState} */
  let state;
  /** @type {Post} */
  const post = (path, fields) => api.post(path, fields).then(refresh);

  /** @type {Post} */
  async function publish(path, fields) {
    const done = await publishAsking(api, path, { ...fields, after: state.overview.version });
    if (!done) return;
    await refresh();
    announce(sayPublished(done));
    find(versions.element, "section")?.focus();
  }

  /** @param {Call} [call] */
  const correct = (call) => state.calls && openCorrection(state, publish, call);
  /** @type {Live<Past>} */
  const past = live((shown) => lastWorkedForm(shown, post, correct));
  /** @type {Live<Broken>} */
  const doubtful = live((found) => doubtfulView(found, post, correct));
  const revisions = revisionsView(post, publish);

  /** @type {Live<Pick<InForce, "residents" | "start" | "end">>} */
  const newAbsence = live((shown) => absenceForm(shown, (absence) => post("absences", absence)));
  /** @param {ListedAbsence[]} all */
  const listAbsences = (all) =>
    absenceList(all, {
      remove: (absence) => post("absences/remove", absence),
      download: () => api.download("absences.csv", "absences.csv"),
    });
  const absences = live(listAbsences);
  /** @type {Live<Swappable & { reading: number, exceptions: number }>} */
  const swapForm = live((shown) => swapView(shown, api, (trade) => publish("swap", trade)));
  const byHand = async () =>
    go("adjust", await api.post("drafts", { version: state.overview.version, reuse: true }));
  /** @type {Live<People>} */
  const people = live((shown) => peoplePanel(shown, post));
  /** @type {Live<Exception[]>} */
  const exceptions = live((all) => exceptionsPanel(all, post));
  /** @type {Live<ListedYear[] | null>} */
  const years = live((all) => all && yearsPanel(all, api));
  const versions = versionsView(context);

  const work = stack(
    past,
    doubtful,
    revisions.elements,
    html(
      "div",
      { class: "pair" },
      panel(
        "Record a swap",
        hint("See who could take a call or trade for it, within the rules."),
        swapForm,
        row(
          hint("More people, or more calls?"),
          action("by-hand", "Adjust by hand", byHand, { class: "quiet" }),
        ),
      ),
      panel(
        "Record an absence",
        hint("They cannot work on these days, so a revision passes on their calls."),
        newAbsence,
        absences,
      ),
    ),
    html("div", { class: "pair level" }, people, exceptions),
  );
  /** @type {Live<{ isPublished: boolean, isReadable: boolean, absences: ListedAbsence[] } & PeopleChanges>} */
  const instead = live(({ isPublished, isReadable, absences: recorded, ...changes }) => {
    const changed = peopleList(changes, post);
    if (!isReadable)
      return [
        blockedByMistakes(link),
        recorded.length > 0 && panel("Recorded absences", listAbsences(recorded)),
        changed && panel("People", changed),
      ];
    const text =
      "Once a schedule is published, you record swaps and absences here, and learn who must be told.";
    return (
      !isPublished && [
        emptyState("Nothing is published yet", text, linkButton(link("publish"), "Go to Publish", "primary")),
        changed && panel("People", changed),
      ]
    );
  });

  return {
    element: stack(stepHeading("During the year"), instead, work, versions.element, years),
    source: () => "year",
    show(next) {
      state = next;
      const { overview, joiners, leavers, renames } = state;
      const [version, changes] = [overview.version ?? 0, { joiners, leavers, renames }];
      instead.show({
        isPublished: version > 0,
        isReadable: overview.readable,
        absences: state.absences,
        ...changes,
      });
      versions.show(state);
      work.hidden = !state.calls;
      years.show(state.calls ? state.years : null);
      if (!state.calls) return;
      const { calls, blocks, residents, pool, shifts, groups, start, end, keepUntil, today } = state;
      past.show({ keepUntil, today, start, end });
      doubtful.show(state.doubtful);
      revisions.show(state, version);
      newAbsence.show({ residents, start, end });
      absences.show(state.absences);
      swapForm.show({
        version,
        calls,
        blocks,
        pool,
        residents,
        reading: overview.reading,
        exceptions: state.exceptions.length,
      });
      people.show({ residents, shifts, groups, start, end, ...changes });
      exceptions.show(state.exceptions);
    },
  };
}

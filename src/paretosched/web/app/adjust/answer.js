// The answer to "why": proof that it cannot be done, or the cheapest ways to do it.

import { html } from "../../shared/dom.js";
import { countOf } from "../../shared/words.js";
import { action, failureOf, progress, retryOffer } from "../parts/acting.js";
import { newsTable, requestLines, sayDay, sayRequest } from "../parts/calls.js";
import { closeButton, dialogButtons, openDialog } from "../parts/dialogs.js";
import { conflictView, failureView } from "../parts/failure.js";
import { live } from "../parts/live.js";
import { differenceList } from "../parts/metrics.js";
import { banner, hint, row } from "../parts/widgets.js";

/** @import { Editor } from "./editor.js" */
/** @import { Fields } from "../api.js" */
/** @import { Live } from "../parts/live.js" */
/** @import { Answer, Draft, Way, WhyTask } from "../payloads/adjust.js" */

/** @typedef {(resident: string, day: string, fields?: Fields) => Promise<void>} Ask */

/** `ask` opens the dialog of a question, which `follow` keeps in step with its task. @param {Editor} editor */
export function questions(editor) {
  /** @type {ReturnType<typeof openAnswer> | undefined} */
  let answer;

  /** @type {Ask} */
  async function ask(resident, day, fields) {
    await editor.begin("why", { resident, day, ...fields });
    answer?.close();
    const dialog = openAnswer(editor, (more) => ask(resident, day, more));
    dialog.addEventListener("close", () => answer === dialog && editor.stop("why").catch(failureOf));
    answer = dialog;
    await editor.refresh();
  }

  /** @param {WhyTask | undefined} task */
  const follow = (task) => task && answer?.open && answer.follow(task);
  return { ask, follow };
}

/** @param {Editor} editor @param {(fields: Fields) => unknown} askAgain */
function openAnswer(editor, askAgain) {
  const waiting = progress("Looking for the cheapest ways. This takes some seconds.");
  /** @type {Live<WhyTask>} */
  const result = live(
    ({ number, about, found, failure }) => {
      if (failure) return failureView(failure, "There is no answer", retryOffer(failure, askAgain));
      if (!found) return hint("The question was stopped, perhaps from another tab.");
      return answerView(editor.draft, about, found, async (way) => {
        await editor.change("way", { task: number, way });
        dialog.close();
      });
    },
    { class: "stack", "aria-live": "polite" },
  );
  const dialog = openDialog("Why, and at what cost?", waiting, result, dialogButtons(closeButton("Close")));
  dialog.classList.add("wide");

  /** @param {WhyTask} task */
  function follow(task) {
    waiting.show(task);
    if (task.state !== "running") result.show(task);
  }
  return Object.assign(dialog, { follow });
}

/**
 * @param {Draft} draft @param {WhyTask["about"]} about @param {Answer} found
 * @param {(way: number) => unknown} take
 */
function answerView({ pool, pins, broken }, { resident, day }, found, take) {
  const { verdict, request, ways, conflict, complete, isFree, unlisted } = found;
  if (verdict === "free already") return banner("good", `${resident} is not on call on ${sayDay(day)}.`);
  if (verdict === "frozen") return banner("plain", "No. That night has been worked already.");
  const question = html(
    "p",
    null,
    request ? `Could ${sayRequest(request)} be granted?` : `Could ${resident} be free on ${sayDay(day)}?`,
  );
  const schedule = pins.length ? "valid schedule with your pins" : "valid schedule";
  if (verdict === "impossible") {
    const proof = conflict
      ? conflictView({ ...conflict, headline: "" })
      : hint("Time ran out before the rows in the way were found.");
    return [question, banner("bad", `No. It is proven that no ${schedule} does so.`, proof)];
  }
  const count = ways.length + unlisted;
  const claim = complete
    ? `It is proven that every ${schedule} that does so costs at least as much as ` +
      (count === 1 ? "this." : `one of the ${count} ways found.`)
    : "The search stopped before it could prove that there is no cheaper way.";
  const mends = broken.count > 0 && hint("Each way also mends the rules that the draft now breaks.");
  /** @param {Way} way @param {number} index */
  const wayView = (way, index) =>
    html(
      "article",
      { class: "card" },
      row(
        html("h3", null, `${ways.length > 1 ? `Way ${index + 1}: ` : ""}${countOf(way.changes, "change")}`),
        action(`way-${index}`, "Do this", () => take(index), {
          class: "primary push",
          "aria-label": `Do this: way ${index + 1}`,
        }),
      ),
      differenceList(way.differences),
      requestLines("Denies", way.denied),
      newsTable(`Changes of way ${index + 1}`, way.news, pool),
    );
  return [
    question,
    isFree
      ? banner("good", "Yes, at no cost to any metric.", mends)
      : banner("plain", "Yes, at a price.", html("p", null, claim), mends),
    ways.map(wayView),
  ];
}

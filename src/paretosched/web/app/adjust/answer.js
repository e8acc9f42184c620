// The answer to "why": proof that it cannot be done, or the cheapest ways to do it.

import { html } from "../../shared/dom.js";
import { countOf } from "../../shared/words.js";
import { action, failureOf, progress, retryOffer } from "../parts/acting.js";
import { newsTable, requestLines } from "../parts/calls.js";
import { closeButton, dialogButtons, openDialog } from "../parts/dialogs.js";
import { conflictView, failureView } from "../parts/failure.js";
import { live } from "../parts/live.js";
import { differenceList } from "../parts/metrics.js";
import { banner, hint, row } from "../parts/widgets.js";

/** @import { Editor } from "./editor.js" */
/** @import { Fields } from "../api.js" */
/** @import { Live } from "../parts/live.js" */
/** @import { Answer, Draft, Way, WhyTask } from "../payloads/adjust.js" */

const LONGER_BY = 5;

/** @typedef {(resident: string, day: string, fields?: Fields) => Promise<void>} Ask */

/** `ask` opens the dialog of a question, which `follow` keeps in step with its task. @param {Editor} editor */
export function questions(editor) {
  /** @type {ReturnType<typeof openAnswer> | undefined} */
  let answer;

  /** @type {Ask} */
  async function ask(resident, day, fields) {
    await editor.begin("why", { resident, day, ...fields });
    answer?.close();
    const dialog = openAnswer(editor, (more) => ask(resident, day, { ...fields, ...more }));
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
  const waiting = progress("Looking for the cheapest ways");
  /** @type {Live<WhyTask>} */
  const result = live(
    ({ number, found, failure }) => {
      if (failure) return failureView(failure, "There is no answer", retryOffer(failure, askAgain));
      if (!found) return hint("The question was stopped, perhaps from another tab.");
      return answerView(editor.draft, found, async (way) => {
        await editor.change("way", { task: number, way });
        dialog.close();
      });
    },
    { class: "stack", "aria-live": "polite" },
  );
  /** @type {Live<number | false>} */
  const longer = live(
    (seconds) =>
      seconds &&
      action("longer", "Look longer", () => askAgain({ seconds }), { title: `For up to ${seconds} seconds` }),
  );
  const dialog = openDialog(
    "Why, and at what cost?",
    waiting,
    result,
    dialogButtons(longer, closeButton("Close")),
  );
  dialog.classList.add("wide");

  /** @param {WhyTask} task */
  function follow(task) {
    waiting.show(task);
    if (task.state === "running") return;
    result.show(task);
    longer.show(isUnsettled(task) && task.about.seconds * LONGER_BY);
  }
  return Object.assign(dialog, { follow });
}

/**
 * @param {Draft} draft @param {Answer} found
 * @param {(way: number) => unknown} take
 */
function answerView({ pool, broken }, { verdict, said, ways, conflict, isFree }, take) {
  const question = html("p", null, said.question);
  if (!said.answer) return question;
  const tone = verdict === "impossible" ? "bad" : isFree ? "good" : "plain";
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
    banner(
      tone,
      said.answer,
      said.claim && html("p", null, said.claim),
      conflict && conflictView({ ...conflict, headline: "", edits: [] }),
      ways.length > 0 && broken.count > 0 && hint("Each way also mends the rules that the draft now breaks."),
    ),
    ways.map(wayView),
  ];
}

/** Whether more time could change or complete the answer. @param {WhyTask} task */
function isUnsettled({ found, failure }) {
  if (!found) return !failure?.size;
  if (found.verdict === "impossible") return found.conflict?.timedOut ?? true;
  return found.verdict === "possible" && !found.complete && !found.isFree;
}

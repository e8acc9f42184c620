// Step 4: which draft is open, or why none is. The work on it is in adjust/.

import { fill, html } from "../../shared/dom.js";
import { Editor } from "../adjust/editor.js";
import { workbench } from "../adjust/workbench.js";
import { failureOf } from "../parts/acting.js";
import { failureView } from "../parts/failure.js";
import { live } from "../parts/live.js";
import { blockedByMistakes, emptyState, linkButton, row } from "../parts/widgets.js";

/** @import { Live } from "../parts/live.js" */
/** @import { AdjustState, Draft } from "../payloads/adjust.js" */
/** @import { Failure, ListedDraft } from "../payloads/common.js" */
/** @import { Context, Link, Step } from "../step.js" */

/** @param {Context} context @returns {Step<AdjustState>} */
export default function adjust(context) {
  const { api, parameters, link } = context;
  /** @type {ReturnType<typeof workbench> | undefined} */
  let bench;
  /** @type {Editor | undefined} */
  let editor;
  const holder = html("div");
  /** @type {Live<Obstacle | null>} */
  const instead = live((obstacle) => obstacle && [html("h2", null, "Adjust"), obstacleView(obstacle, link)]);

  /** Fetches the draft if it or the tables have changed. @param {AdjustState} state @returns {Promise<Obstacle | null>} */
  async function catchUp({ drafts, overview }) {
    if (!drafts.length) return "none";
    if (!overview.readable) return "mistakes";
    const wanted = editor?.draft.number ?? Number(parameters.get("draft"));
    const listed = drafts.find(({ number }) => number === wanted) ?? (editor ? null : drafts.at(-1));
    const others = drafts.filter((each) => each !== listed);
    if (!listed) return { failure: { message: "It was discarded, perhaps in another tab." }, others };
    if (listed.edition === editor?.draft.edition && overview.reading === editor.draft.reading) return null;
    try {
      /** @type {Draft} */
      const draft = await api.get(`drafts/${listed.number}`);
      if (editor) editor.receive(draft);
      else editor = new Editor(context, draft);
      return null;
    } catch (error) {
      return { failure: failureOf(error), others };
    }
  }

  /** @param {KeyboardEvent} event */
  const onKey = (event) => holder.hidden || document.querySelector("dialog") || bench?.onKey(event);
  addEventListener("keydown", onKey);

  return {
    element: html("div", null, instead, holder),
    source: () => "adjust",
    leave: () => removeEventListener("keydown", onKey),
    async show(state) {
      const obstacle = await catchUp(state);
      instead.show(obstacle);
      holder.hidden = Boolean(obstacle);
      if (obstacle || !editor) return;
      if (!bench) {
        bench = workbench(context, editor, state);
        fill(holder, bench.element);
      }
      bench.show(state);
    },
  };
}

/** @typedef {"none" | "mistakes" | { failure: Failure, others: ListedDraft[] }} Obstacle */

/** @param {Obstacle} obstacle @param {Link} link */
function obstacleView(obstacle, link) {
  if (obstacle === "mistakes") return blockedByMistakes(link);
  if (obstacle === "none") {
    const text =
      "Open a candidate and press “Adjust by hand”. " +
      "You get a draft in which to move calls; the candidate stays as it is.";
    return emptyState("No drafts yet", text, linkButton(link("choose"), "Go to Choose", "primary"));
  }
  return [
    failureView(obstacle.failure, "This draft cannot be opened"),
    row(obstacle.others.map(({ number, name }) => linkButton(link("adjust", { draft: number }), name))),
  ];
}

// The screen of one draft: its parts, and how each moves the others.

import { byKey, html } from "../../shared/dom.js";
import { attempt, progress, retryOffer } from "../parts/acting.js";
import { failureView } from "../parts/failure.js";
import { live } from "../parts/live.js";
import { metricTiles } from "../parts/metrics.js";
import { stack } from "../parts/widgets.js";
import { questions } from "./answer.js";
import { chosenPanel } from "./chosen.js";
import { bentPanel, denialsPanel, historyPanel, rulesPanel, tallyPanel } from "./panels.js";
import { calendarSheet } from "./sheet.js";
import { toolbarView } from "./toolbar.js";

/** @import { Editor } from "./editor.js" */
/** @import { Fields } from "../api.js" */
/** @import { Live } from "../parts/live.js" */
/** @import { AdjustState } from "../payloads/adjust.js" */
/** @import { Call, Failure } from "../payloads/common.js" */
/** @import { Context } from "../step.js" */

/** @param {Context} context @param {Editor} editor @param {AdjustState} state */
export function workbench(context, editor, state) {
  const { ask, follow } = questions(editor);

  /** @param {Call} call */
  function choose(call) {
    editor.look({ chosen: call, options: null });
    chosen.element.focus({ preventScroll: true });
    attempt(() => editor.findOptions());
  }

  function close() {
    const call = editor.view.chosen;
    editor.look({ chosen: null });
    if (call) sheet.focusOn(call);
  }

  /** @param {Call} call @param {string} taker @param {Call | null} returned */
  async function move(call, taker, returned) {
    await editor.change("move", { call, taker, returned });
    sheet.focusOn([call[0], call[1], taker]);
  }

  const sheet = calendarSheet(editor, {
    choose,
    trade: (call, other) => attempt(() => move(call, other[2], other)),
  });
  const chosen = chosenPanel(editor, { move, ask, close });
  const { showDay } = sheet;

  /** @param {Fields} [fields] */
  const mend = (fields) => editor.begin("mend", fields);
  const mending = progress("Mending with the fewest changes", () => editor.stop("mend"));
  /** @type {Live<Failure | null | undefined>} */
  const mendFailure = live((failure) => {
    const title = failure?.conflict?.hasPins
      ? "It cannot be mended around your pins"
      : "It could not be mended";
    return failure && failureView(failure, title, retryOffer(failure, mend));
  });

  const toolbar = live(() => toolbarView(context, editor, state.drafts), { class: "toolbar" });
  const tiles = live(metricTiles);
  /** @type {Live<{ version: number[], isMending: boolean }>} */
  const rules = live(({ isMending }) => rulesPanel(editor.draft, showDay, isMending ? null : mend), {
    class: "live verdict",
  });
  const denials = live(() => [denialsPanel(editor.draft, showDay, ask), bentPanel(editor.draft, showDay)], {
    class: "live denials",
  });
  const records = live(() => [historyPanel(context, editor), tallyPanel(editor.draft)]);
  const side = html("div", { class: "side" }, chosen.element, rules, denials);
  const element = stack(
    toolbar,
    tiles,
    mending,
    mendFailure,
    html("div", { class: "workbench" }, sheet.element, side),
    records,
  );

  function draw() {
    const { number, edition, reading, metrics } = editor.draft;
    const version = [edition, reading];
    const task = state.mend?.about.draft === number ? state.mend : null;
    toolbar.show([version, state.drafts]);
    tiles.show(metrics);
    mending.show(task);
    mendFailure.show(task?.about.edition === edition && task.about.reading === reading ? task.failure : null);
    sheet.draw();
    chosen.draw();
    rules.show({ version, isMending: task?.state === "running" });
    denials.hidden = Boolean(editor.view.chosen);
    denials.show(version);
    records.show(version);
  }
  editor.onChange = draw;

  return {
    element,
    /** @param {AdjustState} next */
    show(next) {
      state = next;
      draw();
      follow(state.why);
    },
    /** @param {KeyboardEvent} event */
    onKey(event) {
      if (event.key === "Escape" && editor.view.chosen) close();
      if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z") return;
      event.preventDefault();
      byKey(toolbar, event.shiftKey ? "redo" : "undo")?.click();
    },
  };
}

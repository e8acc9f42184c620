// The screen of one draft: its parts, and how each moves the others.

import { byKey, html } from "../../shared/dom.js";
import { attempt, progress, retryOffer } from "../parts/acting.js";
import { failureView } from "../parts/failure.js";
import { live } from "../parts/live.js";
import { metricTiles } from "../parts/metrics.js";
import { stack } from "../parts/widgets.js";
import { questions } from "./answer.js";
import { chosenPanel } from "./chosen.js";
import { bentPanel, denialsPanel, grantedPanel, historyPanel, rulesPanel, tallyPanel } from "./panels.js";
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
  function choose(call, whole = false) {
    const isFromPanel = chosen.element.contains(document.activeElement);
    editor.look({ chosen: call, whole, options: null });
    if (!isFromPanel) chosen.enter();
    attempt(() => editor.findOptions());
  }

  function close() {
    const call = editor.view.chosen;
    editor.look({ chosen: null });
    if (call) sheet.focusOn(call);
  }

  /** @param {string} action @param {Fields} fields @param {Call} next */
  async function step(action, fields, next) {
    await editor.change(action, fields);
    sheet.focusOn(next);
  }

  const sheet = calendarSheet(editor, {
    choose,
    trade: (call, returned) =>
      attempt(() => step("move", { call, taker: returned[2], returned }, [call[0], call[1], returned[2]])),
  });
  const chosen = chosenPanel(editor, { step, choose, ask, close });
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
  const rules = live(({ isMending }) => rulesPanel(editor.draft, showDay, isMending ? null : mend));
  const denials = live(
    () => [grantedPanel(editor), denialsPanel(editor.draft, showDay, ask), bentPanel(editor.draft, showDay)],
    {
      class: "live denials",
    },
  );
  const records = live(() => [historyPanel(context, editor), tallyPanel(editor.draft)]);
  const verdict = html("div", { class: "stack verdict" }, mending, mendFailure, rules);
  const side = html("div", { class: "side" }, verdict, chosen.element, denials);
  const element = stack(toolbar, tiles, html("div", { class: "workbench" }, sheet.element, side, records));
  /** The last Mend that has ended, and the draft's version then. Its failure shows until the draft changes. */
  let ended = { task: 0, version: "" };
  if (state.mend?.failure)
    ended = {
      task: state.mend.number,
      version: String([state.mend.about.edition, state.mend.about.reading]),
    };

  function draw() {
    const { number, edition, reading, metrics } = editor.draft;
    const version = [edition, reading];
    const task = state.mend?.about.draft === number ? state.mend : null;
    toolbar.show([version, state.drafts.map((each) => each.number !== number && each.name)]);
    tiles.show(metrics);
    mending.show(task);
    if (task && task.state !== "running" && task.number !== ended.task)
      ended = { task: task.number, version: String(version) };
    mendFailure.show(
      task?.about.reading === reading && ended.version === String(version) ? task.failure : null,
    );
    sheet.draw();
    chosen.draw();
    if (rules.shown?.version[0] !== edition) side.scrollTop = 0; // to what the step did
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

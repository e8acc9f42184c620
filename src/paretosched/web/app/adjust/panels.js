// What is true of a draft as a whole: the rules it breaks, the requests it denies, its history.

import { button, html, numberHeading, table } from "../../shared/dom.js";
import { countOf } from "../../shared/words.js";
import { action } from "../parts/acting.js";
import { brokenList, newsTable, requestLines, sayBreaches, sayRequest } from "../parts/calls.js";
import { confirmDialog } from "../parts/dialogs.js";
import { differenceList } from "../parts/metrics.js";
import { banner, entries, firstFew, hint, panel, row } from "../parts/widgets.js";

/** @import { Ask } from "./answer.js" */
/** @import { Editor } from "./editor.js" */
/** @import { Denial, Draft } from "../payloads/adjust.js" */
/** @import { Call, Violation } from "../payloads/common.js" */
/** @import { Context } from "../step.js" */
/** @import { Child } from "../../shared/dom.js" */

/** @typedef {(day: string, call?: Call) => void} ShowDay */

/** @param {string} name @param {ShowDay} showDay @returns {(violation: Violation, index: number) => Child} */
const showButton =
  (name, showDay) =>
  ({ rule, day, calls }, index) =>
    rule !== "quota" &&
    button(`show-${name}-${index}`, { class: "link", onclick: () => showDay(day, calls[0]) }, "Show");

/** @param {Draft} draft @param {ShowDay} showDay @param {(() => unknown) | null} mend */
export function rulesPanel(draft, showDay, mend) {
  const { broken, steps, pins } = draft;
  const howTo = hint("Click a call to see who could take it, or drag it onto another to trade them.");
  if (!broken.count) return banner("good", "Keeps every rule", steps.length ? lastStepView(draft) : howTo);
  const kept = pins.length
    ? `Keeps your ${countOf(pins.length, "pinned call")}, and changes as few others as it can.`
    : "Changes as few calls as it can.";
  return banner(
    "bad",
    sayBreaches(broken.count),
    mend &&
      html(
        "div",
        { class: "mending" },
        action("mend", "Mend the rest", mend, { class: "primary" }),
        hint(kept),
      ),
    brokenList("broken", broken, showButton("broken", showDay)),
    steps.length > 0 && lastStepView(draft),
  );
}

/** @param {Draft} draft */
const lastStepView = ({ steps, lastStep, lastNews, lastDenied, pool }) =>
  html(
    "div",
    { class: "last-step" },
    html("p", null, steps.at(-1)),
    requestLines("Denies", lastDenied),
    lastStep.length > 0 && differenceList(lastStep),
    lastNews.length > 0 && newsTable("Changes of the last step", lastNews, pool),
  );

/** @param {Editor} editor */
export function grantedPanel(editor) {
  const items = editor.draft.granted.map((request, grant) =>
    html(
      "div",
      { class: "offer" },
      html(
        "p",
        null,
        html("b", null, request.resident),
        ` ${request.toWork ? "on" : "off"} ${request.dates}`,
      ),
      action(`release-${grant}`, "Release", () => editor.change("release", { grant }), {
        "aria-label": `Release ${request.resident}, ${request.dates}`,
      }),
    ),
  );
  return (
    items.length > 0 &&
    panel(
      "Granted by you",
      hint(
        "Mend and Why? hold to the requests that you granted, and the calls that you removed, until you release them.",
      ),
      entries(items),
    )
  );
}

/** @param {Draft} draft @param {ShowDay} showDay @param {Ask} ask */
export function denialsPanel({ denials }, showDay, ask) {
  /** @param {Denial} denial @param {number} index */
  const item = (denial, index) =>
    html(
      "div",
      { class: "offer" },
      button(
        `denial-${index}`,
        { class: "link", onclick: () => showDay(denial.day, denial.calls[0]) },
        sayRequest(denial),
      ),
      action(`why-${index}`, "Why?", () => ask(denial.resident, denial.day), {
        "aria-label": `Why? ${sayRequest(denial)}`,
      }),
    );
  if (!denials.length) return panel("No request is denied");
  return panel(`${countOf(denials.length, "request")} denied`, firstFew("denials", denials.map(item), 5));
}

/** @param {Draft} draft @param {ShowDay} showDay */
export function bentPanel({ bent, accepted }, showDay) {
  const title = `Soft rules give way in ${countOf(bent.count, "place")}`;
  return [
    accepted.count > 0 &&
      panel(
        countOf(accepted.count, "accepted exception"),
        brokenList("accepted", accepted, showButton("accepted", showDay)),
      ),
    bent.count > 0 && panel(title, brokenList("bent", bent, showButton("bent", showDay))),
  ];
}

/** @param {Context} context @param {Editor} editor */
export function historyPanel({ api, go }, editor) {
  const { number, name, steps, changed, pins, origin } = editor.draft;
  /** @param {"calls" | "pins"} rows */
  const download = (rows) => api.download(editor.path(`${rows}.csv`), `draft-${number}-${rows}.csv`);
  const unpinAll = () => editor.change("pin", { calls: pins, on: false });
  async function discard() {
    const text = "It leaves this list. Its file stays in the programme’s folder, under “discarded”.";
    if (!(await confirmDialog(`Discard “${name}”?`, html("p", null, text), "Discard", "danger"))) return;
    await api.post(editor.path("discard"));
    go("adjust", { discarded: number });
  }
  return panel(
    "What you have done",
    hint(
      `${countOf(changed.length, "call differs", "calls differ")} from ${origin}, ` +
        `and ${countOf(pins.length, "is", "are")} pinned. ` +
        "Each step is saved at once, and a call that you move is pinned.",
    ),
    steps.length > 0 && firstFew("steps", steps.toReversed(), 4),
    row(
      action("save-calls", "Download the calls", () => download("calls")),
      pins.length > 0 && [
        action("save-pins", "Download the pins as rows for preassigned", () => download("pins")),
        action("unpin-all", "Unpin all", unpinAll),
      ],
      action("discard", "Discard this draft", discard, { class: "quiet push" }),
    ),
  );
}

/** @param {Draft} draft */
export function tallyPanel({ tally }) {
  /** @param {(string | number | null)[]} cells */
  const line = ([person, ...values]) =>
    html(
      "tr",
      null,
      html("th", { scope: "row" }, person),
      values.map((value) => html("td", { class: "number" }, value ?? "")),
    );
  const headings = ["Who", ...tally.labels.map(numberHeading)];
  const title = "Each person’s totals";
  // Built only when unfolded: with a table in the page, each redraw after a move costs a layout.
  const element = html(
    "details",
    { class: "panel", "data-name": "tally" },
    html("summary", { "data-key": "tally" }, title),
  );
  element.addEventListener(
    "toggle",
    () => element.append(table(title, headings, tally.rows.map(line), "tally")),
    { once: true },
  );
  return element;
}

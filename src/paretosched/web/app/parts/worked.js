// The nights already worked: up to when, and who really covered one.

import { html } from "../../shared/dom.js";
import { countOf } from "../../shared/words.js";
import { action, form } from "./acting.js";
import { nameOf, sayDay, sayPlace } from "./calls.js";
import { closeButton, confirmDialog, dialogButtons, openDialog } from "./dialogs.js";
import { live } from "./live.js";
import { banner, firstFew, hint, labelled, notice, row, select } from "./widgets.js";

/** @import { Live } from "./live.js" */
/** @import { Broken, Call, Violation } from "../payloads/common.js" */
/** @import { InForce, Post } from "../payloads/year.js" */

/** @typedef {Pick<InForce, "keepUntil" | "today" | "start" | "end">} Past */

const DAY_MILLISECONDS = 86_400_000;

/** @param {Past} past @param {Post} post @param {() => unknown} correct */
export function lastWorkedForm({ keepUntil, today, start, end }, post, correct) {
  const night = html("input", {
    type: "date",
    value: keepUntil,
    min: start,
    max: end,
    "data-key": "last-worked",
  });
  const yesterday = new Date(Date.parse(today) - DAY_MILLISECONDS).toISOString().slice(0, 10);
  const lastPassed = yesterday < start ? "" : [yesterday, end].sort()[0];

  /** @param {string} day */
  function isMeant(day) {
    if (day > today) {
      const text =
        `Today is ${sayDay(today)}. No swap or revision could change a call up to ${sayDay(day)}, ` +
        "even for someone who falls ill.";
      return confirmDialog(
        "That night is still to come",
        html("p", null, text),
        "Set it all the same",
        "danger",
      );
    }
    const text =
      `The nights up to ${sayDay(lastPassed || today)} have passed. For the rest of today, what you publish ` +
      `could change ${day ? `those after ${sayDay(day)}` : "any of them"}.`;
    return (
      day >= lastPassed ||
      confirmDialog(
        "Let nights that have passed be changed?",
        html("p", null, text),
        "Set it all the same",
        "danger",
      )
    );
  }
  async function submit() {
    if (await isMeant(night.value)) await post("last-worked", { day: night.value });
    else night.value = keepUntil ?? "";
  }
  return [
    form(
      submit,
      { class: "row past" },
      labelled("Last night already worked", night),
      html("button", { "data-key": "set-last-worked" }, "Set"),
      hint(
        keepUntil
          ? `No call up to ${sayDay(keepUntil)} will be changed.`
          : "None yet, so any call may be changed.",
      ),
      keepUntil && action("correct", "Correct a worked night…", correct, { class: "quiet push" }),
    ),
    keepUntil &&
      keepUntil > today &&
      notice(
        `That night is still to come: today is ${sayDay(today)}. An absence before it cannot be revised.`,
      ),
  ];
}

/**
 * The worked calls of people who were away.
 * @param {Broken} doubtful @param {Post} post @param {(call: Call) => unknown} correct
 */
export function doubtfulView({ count, listed }, post, correct) {
  /** @param {Violation} violation */
  function item({ key, calls: [call] }) {
    const said = `${call[2]}, ${sayPlace(call)}`;
    const stands = () => post("exceptions", { keys: [key], reason: "Worked it all the same." });
    return html(
      "div",
      { class: "offer" },
      html("p", null, said),
      row(
        action(`cover-${key}`, "Someone else…", () => correct(call), {
          "aria-label": `Someone else: ${said}`,
        }),
        action(`stands-${key}`, "They did", stands, { "aria-label": `They did: ${said}` }),
      ),
    );
  }
  return (
    count > 0 &&
    banner(
      "bad",
      `Who worked ${count > 1 ? `these ${countOf(count, "call")}` : "this call"}?`,
      hint("The night has passed, and the schedule still shows someone who was away."),
      firstFew("doubtful", listed.map(item), 4),
    )
  );
}

/**
 * Asks who really worked a call: `call`, or any that the user picks.
 * @param {InForce} state @param {Post} publish @param {Call} [call]
 */
export function openCorrection({ worked, residents, pool, start, keepUntil }, publish, call) {
  const night = html("input", { type: "date", required: true, min: start, max: keepUntil });
  night.value = call?.[0] ?? keepUntil ?? "";
  /** @type {Live<string>} */
  const which = live((day) => {
    const options = worked.flatMap((each, index) =>
      each[0] === day ? [[index, `${each[1]}: ${nameOf(each[2], pool)}`]] : [],
    );
    const chosen = worked.findIndex((each) => String(each) === String(call));
    const list = select(options.length ? options : [["", "None that night"]], chosen, { required: true });
    return labelled("Call", list);
  });
  which.show(night.value);
  night.addEventListener("input", () => which.show(night.value));
  const people = [...residents, pool.key].map((each) => [each, nameOf(each, pool)]);
  const taker = select([["", "Choose…"], ...people, [" ", "Nobody"]], "", { required: true });
  async function submit() {
    const chosen = worked[Number(which.querySelector("select")?.value)];
    await publish("cover", { call: chosen, taker: taker.value });
    dialog.close();
  }
  const dialog = openDialog(
    "Who really worked?",
    form(
      submit,
      { class: "stack" },
      html("div", { class: "fields" }, labelled("Night", night), which, labelled("Who worked it", taker)),
      hint("This makes a new version, and counts in the ledger."),
      dialogButtons(closeButton("Cancel"), html("button", { class: "primary" }, "Record who worked")),
    ),
  );
}

// A form whose rule, targets or goal are read back while it is filled in, and tested before it is saved.

import { fill, html } from "../../shared/dom.js";
import { countOf, listed } from "../../shared/words.js";
import { form, orFailure } from "../parts/acting.js";
import { sayDay } from "../parts/calls.js";
import { closeButton, openDialog } from "../parts/dialogs.js";
import { conflictView, problemList } from "../parts/failure.js";
import { live } from "../parts/live.js";
import { banner, bullets, firstFew, hint, notice } from "../parts/widgets.js";
import { FULL_FORMS, fieldView, offeredWords, typedIn } from "./fields.js";
import { agreesToCopy } from "./mends.js";
import { pasteView } from "./paste.js";

/** @import { Fields } from "../api.js" */
/** @import { Live } from "../parts/live.js" */
/** @import { Conflict, Failure } from "../payloads/common.js" */
/** @import { Said, Tried } from "../payloads/rules.js" */
/** @import { Cells, ComposedRule, SetupState } from "../payloads/setup.js" */
/** @import { SectionContext } from "../setup/section.js" */
/** @import { Child } from "../../shared/dom.js" */

const PAUSE_MILLISECONDS = 300;
const NAMED = 4;

/**
 * `ask` gives the request that the form now stands for, and `said` what saving it does, unless the app is to say.
 * @typedef {{ ask(): Fields, said(): string, button: string }} Proposal
 */

/** @param {SectionContext} context @param {SetupState} state @param {Proposal} proposal @param {...Child} fields */
export function proposalForm({ api, send, go }, state, { ask, said, button }, ...fields) {
  /** @type {Live<Tried | { failure: Failure }>} */
  const result = live(resultView, { class: "stack", "aria-live": "polite" });
  /** @type {Live<Conflict | null>} */
  const impossible = live(
    (conflict) =>
      conflict &&
      banner("bad", "With this, no schedule would exist", conflictView(conflict, { isBrief: true })),
    { class: "live", "aria-live": "polite" },
  );
  const paste = html("div", { class: "stack" });
  const text = state.editing ? button : "Edit in the app, and add it";
  const save = html(
    "button",
    { type: "submit", class: state.editing && "primary", "data-key": "save-proposal" },
    text,
  );
  let [pending, turn] = [0, 0];

  async function readBack() {
    const [mine, asked] = [turn, ask()];
    /** @type {Tried | { failure: Failure }} */
    const answer = await orFailure(api.post("proposal/try", asked));
    const cells = !state.editing && "row" in answer && answer.row;
    /** @type {ComposedRule | { failure: Failure } | null} */
    const composed = cells ? await orFailure(api.post("rule", { cells })) : null;
    if (mine !== turn) return;
    result.classList.remove("outdated");
    result.show(answer);
    fill(paste, composed && "toPaste" in composed && pasteView(composed));
    if ("failure" in answer || asked.goal) return;
    /** @type {{ conflict: Conflict | null } | { failure: Failure }} */
    const counted = await orFailure(api.post("proposal/count", asked));
    if (mine === turn && "conflict" in counted) impossible.show(counted.conflict);
  }

  function changed() {
    turn++;
    result.classList.add("outdated");
    impossible.show(null);
    fill(paste); // the row on show is no longer the one described
    clearTimeout(pending);
    pending = setTimeout(() => element.isConnected && readBack(), PAUSE_MILLISECONDS);
  }

  async function submit() {
    const dialog = element.closest("dialog");
    if (!(await agreesToCopy(state.overview))) return;
    await send("proposal/save", { ...ask(), said: said() });
    dialog?.close("saved");
    if (!state.editing) go("setup", { section: "rules" });
  }

  const buttons = html("div", { class: "row end buttons" }, closeButton("Close"), save);
  const element = form(
    submit,
    { class: "stack proposal", oninput: changed },
    fields,
    impossible,
    result,
    paste,
    buttons,
    offeredWords(state),
  );
  result.classList.add("outdated");
  readBack();
  return Object.assign(element, { changed });
}

/**
 * Every column of a rule or a goal. It is a new one unless `was` names the one that it replaces.
 * @param {SectionContext} context @param {SetupState} state @param {"rules" | "metrics"} table
 * @param {Cells} cells @param {Cells | string} [was]
 */
export function fullForm(context, state, table, cells, was) {
  const [noun, column] = table === "rules" ? ["rule", "rule"] : ["goal", "metric"];
  const hints = new Map(state.editing?.columns[table].map(({ name, hint }) => [name, hint]));
  const help = hint();
  const groups = FULL_FORMS[table].map(([heading, fields], at) => {
    const grid = html(
      "div",
      { class: "fields" },
      fields.map((each) => fieldView({ ...each, value: cells[each.name] })),
    );
    const open = fields.some(({ name }) => cells[name]);
    return at ? html("details", { open }, html("summary", null, heading), grid) : grid;
  });
  const sheet = html("div", { class: "stack full-form" }, groups, help);
  sheet.addEventListener("focusin", ({ target }) =>
    fill(help, target instanceof HTMLInputElement && hints.get(target.name)),
  );
  return proposalForm(
    context,
    state,
    {
      ask: () => ({ [noun]: { ...cells, ...typedIn(sheet) }, was }),
      said: () => `${was ? "Changed" : "Added"} the ${noun} “${typedIn(sheet)[column]}”`,
      button: was ? "Save" : `Add the ${noun}`,
    },
    sheet,
  );
}

/** Settles when it closes, with whether anything was saved. @param {string} title @param {Child} content */
export function openProposal(title, content, className = "wide") {
  const dialog = openDialog(title, content);
  dialog.className = `${className} proposing`;
  return new Promise((done) => dialog.addEventListener("close", () => done(dialog.returnValue === "saved")));
}

/** @param {Tried | { failure: Failure }} read */
function resultView(read) {
  if ("failure" in read) {
    const { message, problems = [] } = read.failure;
    const quoted = problems.map(({ value, message, remedy }) => ({
      remedy,
      message: `${value ? `“${value}”: ` : ""}${message}`,
    }));
    return html("div", { class: "notice" }, message || problemList("proposal", quoted, 3));
  }
  const { said, also, warnings } = read;
  if (said.length === 0 && also.length === 0)
    return notice("It is read back once the programme’s other mistakes are mended.");
  const sentences = said.map(({ sentence }) => sentence);
  return [
    said.length === 1 && banner("good", said[0].sentence, selection(said[0])),
    said.length > 1 && banner("good", "As it was understood", firstFew("said", sentences, 3, bullets)),
    also.length > 0 &&
      html(
        "div",
        { class: "hint" },
        said.length ? "With it, in the other tables:" : "It changes these rows:",
        bullets(also),
      ),
    warnings.length > 0 &&
      html(
        "div",
        { class: "notice" },
        problemList(
          "doubts",
          warnings.map(({ message, remedy }) => ({ message, remedy })),
          2,
        ),
      ),
  ];
}

/** @param {Said} said */
function selection({ example, selected }) {
  if (!selected) return null;
  /** @param {string[]} items */
  const some = (items) =>
    items.length > NAMED + 1
      ? listed([...items.slice(0, NAMED), `${items.length - NAMED} more`])
      : listed(items);
  const lines = [
    [countOf(selected.who.length, "person", "people"), some(selected.who)],
    [countOf(selected.shifts.length, "shift"), some(selected.shifts)],
    [countOf(selected.days.length, "date"), some(selected.days.map(sayDay))],
    ...(example ? [["Example", example]] : []),
  ];
  return html(
    "dl",
    { class: "selected" },
    lines.map(([count, names]) => [html("dt", null, count), html("dd", null, names)]),
  );
}

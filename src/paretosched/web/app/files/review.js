// One file beside what was read of it. The user corrects the reading, and confirms it.

import { button, fill, html } from "../../shared/dom.js";
import { action, attempt } from "../parts/acting.js";
import { closeButton, confirmDialog, openDialog } from "../parts/dialogs.js";
import { live } from "../parts/live.js";
import { hint, labelled, row, select } from "../parts/widgets.js";
import { effectInWords, fold, obstacles, outcome } from "./outcome.js";
import {
  askMeaning,
  block,
  description,
  firmness,
  newServices,
  unknownWords,
  withWords,
} from "./questions.js";
import { sheetView } from "./sheet.js";
import { cellName, roleName, TABLES } from "./wording.js";

/** @import { Fields } from "../api.js" */
/** @import { Live } from "../parts/live.js" */
/** @import { Box, BroughtIn, OpenFile, Place, Review } from "../payloads/files.js" */
/** @import { SectionContext } from "../setup/section.js" */
/** @import { Choose } from "./questions.js" */

/**
 * `next` is called once the file has been brought in or discarded.
 * @param {SectionContext} context @param {number} number @param {() => unknown} next
 */
export async function reviewFile({ api, edit, send }, number, next = () => {}) {
  /** @type {OpenFile} */
  const file = await api.get(`files/${number}`);
  /** @type {{ files: BroughtIn[] }} */
  const { files } = await api.get("files");
  const isNew = files.every((each) => each.number !== number);
  let review = file.review;
  let current = review.roles[0]?.[0] ?? 0;
  /** @type {Box | null} */
  let box = null;
  /** @type {ReturnType<typeof sheetView>} */
  let sheet;
  /** @type {Promise<unknown>} */
  let last = Promise.resolve();
  let waiting = 0;

  /** Answers wait their turn, so that quick clicks all count. @param {() => Review | Promise<Review>} next */
  function inTurn(next) {
    waiting++;
    const turn = last.then(async () => {
      try {
        review = await next();
      } finally {
        if (!--waiting) draw();
      }
    });
    last = turn.catch(() => {});
    return turn;
  }
  /** @param {() => Fields} fields */
  const ask = (fields) =>
    inTurn(() => api.post(`files/${number}/review`, { choices: review.choices, ...fields() }));
  /** @type {Choose} */
  function choose(change, readsAlike = false) {
    const changed = () => ({ choices: { ...review.choices, ...change(review.choices) } });
    return readsAlike ? inTurn(() => ({ ...review, ...changed() })) : ask(changed);
  }

  /** @param {string} role */
  function point(role) {
    const point = { sheet: current, box };
    return ask(() => ({ point, role }));
  }

  /** @param {number} at */
  function openSheet(at) {
    [current, box] = [at, null];
    sheet = sheetView(file.sheets[at], (selected) => {
      box = selected;
      drawTools();
    });
    fill(sheetHolder, sheet.element);
    tools.hidden = !file.sheets[at].width;
    draw();
  }

  /** @param {Place} place */
  function goTo([at, y, x]) {
    if (at !== current) openSheet(at);
    sheet.goTo(y, x);
  }

  async function bringIn() {
    await last;
    const { choices, edition } = review;
    const allTakeCall = choices.services.length > 2 && choices.services.every(({ calls }) => calls !== "no");
    const question = html(
      "p",
      null,
      "None is ticked under “No calls”, so residents on any of them can be put on call.",
    );
    if (
      allTakeCall &&
      !(await confirmDialog("Do all these rotations take call?", question, "Yes, they all do"))
    )
      return;
    try {
      await send(`files/${number}/bring`, { choices, edition });
    } catch (error) {
      // If the tables have changed, so have their names, and what this would do to them.
      /** @type {OpenFile} */
      const now = await api.get(`files/${number}`);
      Object.assign(file, now);
      const matched = new Set(choices.words.map(([word]) => word));
      await choose(withWords(now.review.choices.words.filter(([word]) => !matched.has(word))));
      throw error;
    }
    dialog.close("done");
  }

  /** It holds for the whole programme, as its setting. @param {string} value */
  async function setOrder(value) {
    const setting = "date_order";
    await edit(`Set dates to ${value}`, ({ settings }) => ({
      settings: [...settings.filter((each) => each.setting !== setting), { setting, value }],
    }));
    await ask(() => ({}));
  }

  async function discard() {
    await send(`files/${number}/discard`);
    dialog.close("done");
  }

  /** @type {Live<Pick<Review["choices"], "table" | "replaces">>} */
  const about = live(
    ({ table, replaces }) => {
      const earlier = files.filter((each) => each.table === table);
      const holds = select(
        Object.entries(TABLES).map(([name, words]) => [name, words.holds]),
        table,
        {
          "data-key": "holds",
          onchange: ({ currentTarget: { value }, currentTarget }) =>
            attempt(
              () =>
                choose(() => ({ table: value, ranges: null, services: [], replaces: isNew ? null : number })),
              currentTarget,
            ),
        },
      );
      const place = select(
        [
          [0, "Add it beside the others"],
          ...earlier.map((each) => [each.number, `It is a newer ${each.name}`]),
        ],
        replaces ?? 0,
        {
          "data-key": "replaces",
          onchange: ({ currentTarget: { value }, currentTarget }) =>
            attempt(() => choose(() => ({ replaces: Number(value) || null })), currentTarget),
        },
      );
      return [
        labelled("This file holds", holds),
        isNew && earlier.length > 0 && labelled("Earlier files", place),
      ];
    },
    { class: "row" },
  );

  /** @type {Live<{ roles: string[], table: string, has: boolean, text: string }>} */
  const tools = live(
    ({ roles, table, has, text }) => [
      hint(has ? "These cells are:" : "Wrong? Select cells, and say what they are:"),
      roles.map((role) =>
        action(`role-${role}`, roleName(role, table), () => point(role), {
          class: `role-${role}`,
          disabled: !has,
        }),
      ),
      action("role-nothing", "Left out", () => point("nothing"), { disabled: !has }),
      action("meaning", "It means…", () => askMeaning(text, file, choose), { disabled: !text }),
      action("clear", "Start again", () => choose(() => ({ ranges: [] })), { class: "quiet" }),
    ],
    { class: "row roles" },
  );
  function drawTools() {
    const { table } = review.choices;
    const isOne = box && box[0] === box[2] && box[1] === box[3];
    const text = (box && isOne && file.sheets[current].rows[box[0]][box[1]]) || "";
    const roles = [...review.fields, ...(["rotations", "residents"].includes(table) ? [] : ["mark"])];
    tools.show({ roles, table, has: Boolean(box), text });
  }

  /** @type {Live<number>} */
  const tabs = live(
    (shown) =>
      file.sheets.length > 1 &&
      file.sheets.map(({ name }, at) =>
        button(
          `tab-${at}`,
          { class: "quiet", "aria-pressed": String(at === shown), onclick: () => openSheet(at) },
          name,
        ),
      ),
    { class: "row" },
  );

  /** @type {Live<Review>} */
  const findings = live(
    (found) => {
      const { ranges, words } = found.choices;
      const said = description(file, found, choose);
      const hasCells = file.sheets.some(({ width }) => width);
      return [
        file.isProgramme &&
          block(
            "doubt",
            "This workbook holds a whole programme",
            hint(
              "Here only one table is taken from it. To use all of it, discard it here, and bring it back under Settings.",
            ),
          ),
        obstacles(found, setOrder),
        unknownWords(file, found, choose),
        newServices(file, found, choose),
        firmness(found, choose),
        ranges
          ? fold(
              "parts",
              "Read as you described it",
              said.parts,
              row(action("guess", "Let the app guess", () => choose(() => ({ ranges: null })))),
            )
          : hasCells &&
            found.rows.length > 0 &&
            row(
              hint("The layout was guessed. Check the rows below."),
              action("describe", "Describe it myself", () => ask(() => ({ describe: true })), {
                class: "quiet",
              }),
            ),
        words.length > 0 && fold("words", `Words that you have matched (${words.length})`, said.words),
        (found.rows.length > 0 || !found.errors.length) && outcome(found, goTo),
      ];
    },
    {
      class: "live findings",
      role: "region",
      "aria-label": "What was read",
      tabindex: 0,
      "data-focus-home": true,
    },
  );

  const sheetHolder = html("div", { class: "sheet-holder" });
  const standing = html("b", { role: "status" });
  const confirm = action("bring-in", "", bringIn, { class: "primary" });

  function draw() {
    const { choices, effect, roles, leftOut, unknown, rows } = review;
    const [texts, classes] = [new Set(unknown.map(({ text }) => text)), new Map()];
    for (const [at, y, x, role] of roles) {
      const isUnknown = texts.has(file.sheets[at].rows[y]?.[x]);
      if (at === current) classes.set(cellName(y, x), `role-${role}${isUnknown ? " unknown" : ""}`);
    }
    for (const { place, isData } of leftOut)
      if (isData && place[0] === current) classes.set(cellName(place[1], place[2]), "left-out data");
    sheet.colour(classes);
    about.show({ table: choices.table, replaces: choices.replaces });
    tabs.show(current);
    drawTools();
    findings.show(review);
    const isEmpty = !rows.length && !choices.replaces;
    confirm.disabled = !effect || isEmpty;
    fill(confirm, choices.replaces ? "Update" : "Bring it in");
    const nothing = "Nothing is read from this file yet.";
    fill(
      standing,
      !effect
        ? "Something is still to be answered."
        : isEmpty
          ? nothing
          : effectInWords(effect, choices.table),
    );
  }

  const dialog = openDialog(
    file.name,
    about,
    html("div", { class: "beside" }, html("div", { class: "pointing" }, tools, sheetHolder, tabs), findings),
    html(
      "div",
      { class: "row end" },
      standing,
      isNew && action("discard", "Discard", discard, { class: "quiet" }),
      closeButton(isNew ? "Later" : "Cancel"),
      confirm,
    ),
  );
  dialog.classList.add("file-review");
  dialog.ariaLabel = "Bring in a file";
  openSheet(current);
  dialog.focus();
  dialog.addEventListener("close", () => dialog.returnValue === "done" && attempt(next));
}

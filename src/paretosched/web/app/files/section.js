// The section Files: those that have been brought in, and those that wait.

import { html } from "../../shared/dom.js";
import { countOf } from "../../shared/words.js";
import { action, attempt } from "../parts/acting.js";
import { closeButton, confirmDialog, dialogButtons, openDialog } from "../parts/dialogs.js";
import { fileButton } from "../parts/files.js";
import { live } from "../parts/live.js";
import { entries, hint, panel, row, stack } from "../parts/widgets.js";
import { rowCount } from "./outcome.js";
import { reviewFile } from "./review.js";
import { dateInWords } from "./wording.js";

/** @import { Live } from "../parts/live.js" */
/** @import { BroughtIn } from "../payloads/files.js" */
/** @import { SetupState } from "../payloads/setup.js" */
/** @import { Section, SectionContext } from "../setup/section.js" */

/** Keeps the files, and shows one after another. Those that the user puts off go on waiting.
 * @param {SectionContext} context @param {File[]} files
 */
export async function bringFiles(context, files) {
  /** @type {{ numbers: number[] }} */
  const { numbers } = await context.api.upload("files", files);
  await context.refresh();
  await reviewAll(context, numbers);
}

/** Returns once the first is on screen, so that no button stays busy behind it.
 * @param {SectionContext} context @param {number[]} numbers
 */
async function reviewAll(context, [first, ...rest]) {
  await reviewFile(context, first, () => rest.length > 0 && reviewAll(context, rest));
}

/** @param {SectionContext} context @param {string} key */
export const bringButton = (context, key, attributes = {}) =>
  fileButton(key, "Bring in a file…", (files) => bringFiles(context, files), attributes);

/**
 * Files that are dropped on tables of the user's own. They are added, or replace the app's copies, as the user says.
 * @param {SectionContext} context @param {File[]} files @param {boolean} hasCopies
 */
export function dropOnLinked(context, files, hasCopies) {
  async function add() {
    await context.send("tables/editable");
    dialog.close();
    await attempt(() => bringFiles(context, files));
  }
  async function replace() {
    await context.api.upload("tables/upload", files);
    dialog.close();
    await context.refresh();
  }
  /** @param {string} key @param {string} title @param {string} text @param {() => unknown} act */
  const option = (key, title, text, act) =>
    action(key, [html("b", null, title), " ", html("small", null, text)], act, { class: "download" });
  const dialog = openDialog(
    `What should be done with ${files.length === 1 ? files[0].name : countOf(files.length, "file")}?`,
    html(
      "div",
      { class: "downloads" },
      option(
        "add-files",
        "Add to the programme",
        "For a block schedule or a form’s answers. From then on you edit the programme in the app, and what you save in your own tables is no longer read.",
        add,
      ),
      hasCopies &&
        option(
          "replace-copies",
          "Replace the copies",
          "For newer versions of your tables. A workbook replaces all of them, and a file named after a table replaces that table.",
          replace,
        ),
    ),
    dialogButtons(closeButton("Cancel", { autofocus: true })),
  );
}

/**
 * The files that were dropped in and are not read yet. `prepare` may refuse to open one.
 * @param {SectionContext} context @param {() => Promise<boolean>} prepare @returns {Live<SetupState["waiting"]>}
 */
export function waitingFiles(context, prepare = async () => true) {
  return live((files) => {
    /** @param {(typeof files)[number]} file */
    const item = ({ number, name }) =>
      html(
        "div",
        { class: "offer" },
        html("b", null, name),
        row(
          action(
            `read-${number}`,
            "Say what it means",
            async () => (await prepare()) && reviewFile(context, number),
            { class: "primary" },
          ),
          action(`discard-${number}`, "Discard", () => context.send(`files/${number}/discard`), {
            class: "quiet",
          }),
        ),
      );
    const box =
      files.length > 0 &&
      panel(
        "Not brought in yet",
        hint("Nothing in these counts until you confirm it."),
        entries(files.map(item)),
      );
    if (box) box.classList.add("warnings");
    return box;
  });
}

/** @param {SectionContext} context @returns {Section} */
export function filesSection(context) {
  const { api, send } = context;

  const waiting = waitingFiles(context);

  /** @param {BroughtIn} file */
  async function remove({ number, name, table, rows, edited }) {
    const goes = `The ${rowCount(rows - edited, table)} that it gave will go.${edited ? " What you have changed by hand stays." : ""}`;
    const text = table === "residents" ? "The people that it gave stay. Remove them under People." : goes;
    if (
      await confirmDialog(
        `Remove ${name}?`,
        html("p", null, text, " Undo brings it back."),
        "Remove",
        "danger",
      )
    )
      await send(`files/${number}/remove`);
  }

  /** @type {Live<BroughtIn[]>} */
  const listing = live((files) => {
    /** @param {BroughtIn} file */
    const item = (file) => {
      const { number, name, table, rows, edited, day } = file;
      const since = edited > 0 && ` You have since changed or removed ${edited}.`;
      return html(
        "div",
        { class: "offer" },
        html(
          "div",
          null,
          html("b", null, name),
          hint(`${rowCount(rows, table)}, brought in on ${dateInWords(day)}.`, since),
        ),
        row(
          action(`open-${number}`, "Open", () => reviewFile(context, number)),
          action(`remove-${number}`, "Remove", () => remove(file), { class: "quiet" }),
        ),
      );
    };
    return files.length > 0 && panel("Brought in", entries(files.map(item)));
  });

  const zone = panel(
    "Drop a file here",
    hint(
      "A block schedule, the answers to a form, a list of holidays or a calendar, just as you have it. You see what ",
      "was read before anything changes. Drop a newer download of it, and only what differs is changed.",
    ),
    row(bringButton(context, "bring", { class: "primary" })),
  );
  zone.classList.add("drop-zone");

  let asked = 0;
  return {
    element: stack(waiting, zone, listing),
    async show(state) {
      waiting.show(state.waiting);
      const { reading } = state.overview;
      if (asked === reading) return;
      asked = reading;
      /** @type {Promise<{ files: BroughtIn[] }>} */
      const asking = api.get("files");
      const found = await asking.catch(() => null);
      if (!found) asked = 0;
      else if (asked === reading) listing.show(found.files);
    },
  };
}

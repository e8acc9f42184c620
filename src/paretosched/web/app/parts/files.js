// Giving the app files: by pointing to them on this computer, or by dropping copies in.

import { button, fill, html } from "../../shared/dom.js";
import { appApi, Refused } from "../api.js";
import { action, attempt, form } from "./acting.js";
import { closeButton, dialogButtons, openDialog } from "./dialogs.js";
import { live } from "./live.js";
import { hint, labelled } from "./widgets.js";

/** @import { Live } from "./live.js" */
/** @import { Folder, FolderEntry } from "../payloads/start.js" */
/** @import { Attributes } from "../../shared/dom.js" */

/**
 * A dialog for finding a workbook or a folder. `choose` is given its path, and may refuse it.
 * @param {(path: string) => unknown} choose
 */
export async function pickTables(choose, startAt = "") {
  const path = html("input", { type: "text", spellcheck: "false" });
  /** @param {string} chosen */
  const take = async (chosen) => {
    await choose(chosen);
    dialog.close();
  };
  /** @param {string} folder */
  const enter = async (folder) => {
    /** @type {Folder} */
    const found = await appApi.post("folders", { path: folder });
    path.value = found.path;
    listing.show(found);
  };
  /** @param {FolderEntry} entry */
  const entry = ({ name, path: place, isFolder }) =>
    html(
      "li",
      null,
      action(place, name, () => (isFolder ? enter(place) : take(place)), {
        class: isFolder ? "folder" : "workbook",
      }),
    );
  /** @type {Live<Folder>} */
  const listing = live((found) => [
    found.hasTables &&
      html(
        "p",
        { class: "notice row" },
        "This folder holds tables.",
        action("this-folder", "Use this folder", () => take(found.path), { class: "primary" }),
      ),
    html(
      "ul",
      { class: "listing" },
      found.parent &&
        html(
          "li",
          null,
          action("up", "Up one folder", () => enter(found.parent ?? ""), { class: "up" }),
        ),
      found.entries.map(entry),
    ),
    !found.entries.length && !found.hasTables && hint("There are no workbooks or folders here."),
    found.more > 0 && hint(`And ${found.more} more. Type the path above to reach one of them.`),
  ]);
  const typed = () => path.value.trim().replace(/^"(.*)"$/, "$1"); // as Windows copies a path
  const go = () => (/\.(xlsx|xlsm|xls|ods)$/i.test(typed()) ? take(typed()) : enter(typed()));
  const dialog = openDialog(
    "Choose a workbook or folder",
    form(
      go,
      { class: "row path" },
      labelled("Folder, or the path of a workbook", path),
      html("button", null, "Go"),
    ),
    listing,
    dialogButtons(closeButton("Cancel")),
  );
  await enter(startAt).catch(() => enter(""));
}

/**
 * A button that asks for files, and hands them to `take`.
 * @param {string} key @param {string} text @param {(files: File[]) => unknown} take
 * @param {Attributes & { multiple?: boolean }} options
 */
export function fileButton(key, text, take, { multiple = true, ...attributes } = {}) {
  const input = html("input", { type: "file", multiple, hidden: true, "data-key": `${key}-input` });
  const control = button(key, { ...attributes, onclick: () => input.click() }, text);
  input.addEventListener("change", async () => {
    const files = [...(input.files ?? [])];
    input.value = ""; // or the same file, saved anew, would go unnoticed
    if (files.length) await attempt(() => take(files), control);
  });
  return [control, input];
}

/**
 * Lets files, or a folder of them, be dropped on `element`.
 * @param {HTMLElement} element @param {(files: File[]) => unknown} take
 */
export function acceptDrops(element, take) {
  /** @param {boolean} isOver */
  const light = (isOver) => element.classList.toggle("dropping", isOver);
  element.addEventListener("dragover", () => light(true));
  element.addEventListener("dragleave", () => light(false));
  element.addEventListener("drop", ({ dataTransfer }) => {
    light(false);
    if (!dataTransfer?.files.length) return;
    // The browser forgets the items as soon as this handler returns.
    const items = [...dataTransfer.items].filter(({ kind }) => kind === "file");
    const dropped = items.map((item) => item.webkitGetAsEntry() ?? item.getAsFile());
    attempt(async () => take((await Promise.all(dropped.map(filesIn))).flat()), element);
  });
  return element;
}

/** A file itself, or all those in a folder and its folders. @param {FileSystemEntry | File | null} entry @returns {Promise<File[]>} */
async function filesIn(entry) {
  if (!entry || entry.name.startsWith(".")) return [];
  if (entry instanceof File) return [entry];
  /** @param {(error: Error) => void} fail */
  const unreadable = (fail) => () =>
    fail(
      new Refused({ message: `${entry.name} could not be opened. Close it elsewhere, and drop it again.` }),
    );
  if (entry.isFile) {
    const file = /** @type {FileSystemFileEntry} */ (entry);
    return [await new Promise((done, fail) => file.file(done, unreadable(fail)))];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  /** @type {File[]} */
  const files = [];
  for (;;) {
    /** @type {FileSystemEntry[]} A long folder comes in batches. */
    const batch = await new Promise((done, fail) => reader.readEntries(done, unreadable(fail)));
    if (!batch.length) return files;
    files.push(...(await Promise.all(batch.map(filesIn))).flat());
  }
}

/**
 * Where the browser withholds the clipboard, the text is shown, selected, for the user to copy.
 * @param {string} key @param {string} text @param {string} content @param {Attributes} attributes
 */
export function copyButton(key, text, content, attributes) {
  async function copy() {
    try {
      await navigator.clipboard.writeText(content);
      fill(control, "Copied");
      setTimeout(() => fill(control, text), 2000);
    } catch {
      const area = html("textarea", { readonly: true, rows: 6 }, content);
      openDialog(text, labelled("Copy this text", area), dialogButtons(closeButton("Close")));
      area.select();
    }
  }
  const control = action(key, text, copy, attributes);
  return control;
}

// The folder to which each version is written for residents.

import { html } from "../../shared/dom.js";
import { appApi } from "../api.js";
import { action, form } from "./acting.js";
import { closeButton, dialogButtons, openDialog } from "./dialogs.js";
import { live } from "./live.js";
import { hint, labelled, notice, panel, row } from "./widgets.js";

/** @import { Fields } from "../api.js" */
/** @import { Live } from "./live.js" */
/** @import { ResidentsFolder } from "../payloads/publish.js" */
/** @import { Folder } from "../payloads/start.js" */

/**
 * `latest` is the version that should be there.
 * @param {ResidentsFolder & { latest: number }} shown @param {(path: string, fields?: Fields) => unknown} post
 */
export function residentsPanel({ path, version, latest }, post) {
  const choose = () => pickFolder((chosen) => post("residents-folder", { path: chosen }), path ?? "");
  if (!path)
    return panel(
      "A page for residents",
      hint(
        "Choose a folder, such as one on a shared drive. Each version then writes a page there that works " +
          "on a phone, and everyone’s calendar. They show no request, absence or reason.",
      ),
      row(action("residents-folder", "Choose a folder…", choose)),
    );
  const isCurrent = version === latest;
  return panel(
    "A page for residents",
    html("p", { class: "folder-path" }, html("code", null, path)),
    isCurrent
      ? hint(`Version ${latest} is there: index.html, and a calendar for each resident.`)
      : notice(`Version ${latest} could not be written there, so residents do not see it yet.`),
    row(
      action(
        "residents-write",
        isCurrent ? "Write it again" : "Try again",
        () => post("residents-folder/write"),
        {
          class: isCurrent ? "quiet" : "primary",
        },
      ),
      action("residents-folder", "Choose another folder…", choose, { class: "quiet" }),
      action("residents-stop", "Stop writing there", () => post("residents-folder"), { class: "quiet" }),
    ),
  );
}

/** @param {(path: string) => unknown} choose @param {string} startAt */
async function pickFolder(choose, startAt) {
  const path = html("input", { type: "text", spellcheck: "false" });
  const typed = () => path.value.trim().replace(/^"(.*)"$/, "$1"); // as Windows copies a path
  /** @param {string} folder */
  async function enter(folder) {
    /** @type {Folder} */
    const found = await appApi.post("folders", { path: folder });
    path.value = found.path;
    listing.show(found);
  }
  /** @param {string} name @param {string} place @param {string} className */
  const entry = (name, place, className) =>
    html(
      "li",
      null,
      action(place, name, () => enter(place), { class: className }),
    );
  /** @type {Live<Folder>} */
  const listing = live(({ parent, entries }) =>
    html(
      "ul",
      { class: "listing" },
      parent && entry("Up one folder", parent, "up"),
      entries.map((each) => each.isFolder && entry(each.name, each.path, "folder")),
    ),
  );
  const take = async () => {
    await choose(typed());
    dialog.close();
  };
  const dialog = openDialog(
    "Choose a folder for residents",
    form(() => enter(typed()), { class: "row path" }, labelled("Folder", path), html("button", null, "Go")),
    listing,
    hint("The app replaces only the files that it wrote there."),
    dialogButtons(closeButton("Cancel"), action("use-folder", "Use this folder", take, { class: "primary" })),
  );
  await enter(startAt).catch(() => enter(""));
}

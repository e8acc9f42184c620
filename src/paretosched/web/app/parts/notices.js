// What the user must know or answer, whichever step they are on.

import { html } from "../../shared/dom.js";
import { countOf } from "../../shared/words.js";
import { action, form } from "./acting.js";
import { pickTables } from "./files.js";
import { banner, firstFew, hint, labelled, row, select, stack } from "./widgets.js";

/** @import { Api, Fields } from "../api.js" */
/** @import { Doubt, Notices } from "../payloads/common.js" */

/** @param {Notices} notices @param {Api} api @param {() => Promise<void>} refresh */
export function noticesView({ missing, renames, otherYear, history }, api, refresh) {
  /** @param {string} path @param {Fields} [fields] */
  const post = (path, fields) => api.post(path, fields).then(refresh);
  const findTables = () => pickTables((path) => post("tables", { path }));
  async function split() {
    /** @type {{ programme: string }} */
    const { programme } = await api.post("split");
    location.assign(`#/${programme}/setup`);
  }
  /** @param {Doubt} doubt */
  function question({ kind, old, choices }) {
    const name = select(
      choices.map((each) => [each, each]),
      choices[0],
    );
    const deny = () => post("renames/deny", { kind, old });
    return banner(
      "plain",
      choices.length > 1 ? `Has ${old} been renamed?` : `Is ${old} now called ${choices[0]}?`,
      hint(
        `Your tables no longer have this ${kind}. If only the name has changed, no call moves.`,
        kind === "resident" &&
          " If someone has left, put them back, and record that under “During the year”.",
      ),
      form(
        () => post("renames", { kind, old, new: name.value }),
        { class: "row" },
        choices.length > 1 && labelled("New name", name),
        html("button", { class: "primary" }, "Yes, it is a rename"),
        action(`deny-${kind}-${old}`, kind === "resident" ? "No, another person" : "No, another shift", deny),
      ),
    );
  }
  return [
    missing &&
      banner(
        "plain",
        "The app is using its own copy of your tables",
        hint("It cannot reach ", html("code", null, missing), ". The copy is as they last stood."),
        row(
          action("find-tables", "Find them…", findTables),
          action("keep-copy", "Use the copy from now on", () => post("tables/keep")),
        ),
      ),
    otherYear &&
      banner(
        "plain",
        "Your tables are now for another year",
        hint(
          `They are for ${otherYear.tables}. The published schedule, for ${otherYear.version}, stays in force. ` +
            "If the dates are a slip, put them back.",
        ),
        row(action("split", "Make them a new year", split, { class: "primary" })),
      ),
    renames.length > 0 && firstFew("renames", renames.map(question), 2, stack),
    history > 0 &&
      banner(
        "plain",
        `The year before differs from this year’s history in ${countOf(history, "call")}`,
        hint(
          "Rules and shares look back at the history. A search made before you take it is not proven after.",
        ),
        row(
          action("take-history", "Take it as published", () => post("history")),
          action("decline-history", "Leave it", () => post("history/decline")),
        ),
      ),
  ];
}

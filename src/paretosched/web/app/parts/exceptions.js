// Accepting a broken rule, and the list of those accepted.

import { html } from "../../shared/dom.js";
import { action } from "./acting.js";
import { brokenList, sayDay } from "./calls.js";
import { confirmDialog } from "./dialogs.js";
import { reasonField } from "./publishing.js";
import { firstFew, hint, panel } from "./widgets.js";

/** @import { Violation } from "../payloads/common.js" */
/** @import { Exception, Post } from "../payloads/year.js" */

/** @param {Violation[]} listed @param {Post} post */
export async function accept(listed, post) {
  const reason = reasonField();
  const body = [brokenList("accepting", { count: listed.length, listed }), reason.element];
  if (await confirmDialog(`Accept ${listed.length > 1 ? "these" : "this"}?`, body, "Accept"))
    await post("exceptions", { keys: listed.map(({ key }) => key), reason: reason.input.value });
}

/** @param {Exception[]} exceptions @param {Post} post */
export function exceptionsPanel(exceptions, post) {
  /** @param {Exception} exception */
  function item({ key, rule, message, reason, day, isUsed }) {
    const said = () => html("p", null, html("b", null, rule), `: ${message}.`);
    async function withdraw() {
      const body = [said(), hint("The rule holds again. No call changes until you publish a revision.")];
      if (await confirmDialog("Withdraw this exception?", body, "Withdraw"))
        await post("exceptions/withdraw", { key });
    }
    const about = [`Accepted ${sayDay(day)}`, reason, !isUsed && "No longer needed"].filter(Boolean);
    return html(
      "div",
      { class: "offer" },
      html("div", null, said(), hint(about.join(" · "))),
      action(`withdraw-${key}`, "Withdraw", withdraw, {
        class: "quiet",
        "aria-label": `Withdraw: ${message}`,
      }),
    );
  }
  return panel(
    "Accepted exceptions",
    exceptions.length
      ? [hint("These are not raised or repaired again."), firstFew("exceptions", exceptions.map(item), 4)]
      : hint("None. A broken rule that you accept is listed here, with your reason."),
  );
}

// Recording a swap: whose call, which one, and who takes it.

import { html } from "../../shared/dom.js";
import { attempt } from "./acting.js";
import { nameOf, sayPlace } from "./calls.js";
import { confirmDialog } from "./dialogs.js";
import { live } from "./live.js";
import { takersView } from "./takers.js";
import { hint, labelled, loading, select } from "./widgets.js";

/** @import { Api, Fields } from "../api.js" */
/** @import { Live } from "./live.js" */
/** @import { Call, Taker } from "../payloads/common.js" */
/** @import { InForce } from "../payloads/year.js" */

/** @typedef {Pick<InForce, "calls" | "pool" | "residents"> & { version: number }} Swappable */

/**
 * `calls` are those still to be worked in `version`. `record` is given the trade once it is confirmed.
 * @param {Swappable} shown @param {Api} api @param {(trade: Fields) => unknown} record
 */
export function swapView({ calls, pool, residents, version }, api, record) {
  /** @param {Call} call @param {string} taker @param {Call | null} returned */
  async function swap(call, taker, returned) {
    const [holder, other] = [call[2], taker].map((person) => nameOf(person, pool));
    const inReturn = returned ? `, who takes ${sayPlace(returned)}` : "";
    const body = [
      html("p", null, `${other} takes ${sayPlace(call)} from ${holder}${inReturn}.`),
      hint(`This becomes version ${version + 1}. The earlier ones are kept.`),
    ];
    if (await confirmDialog("Record this swap?", body, "Record the swap"))
      await record({ call, taker, returned });
  }

  /** @type {Live<{ call?: Call, takers?: Taker[] }>} */
  const options = live(
    ({ call, takers }) => {
      if (call && takers)
        return takersView(call, takers, pool, (taker, returned) => swap(call, taker, returned));
      return call && loading("Trying every trade");
    },
    { class: "takers" },
  );
  /** @param {Call | undefined} call */
  async function choose(call) {
    options.show({ call });
    if (!call) return;
    /** @type {{ takers: Taker[] }} */
    const { takers } = await api.post("swap/options", { call });
    if (options.shown?.call === call) options.show({ call, takers });
  }

  /** @type {Live<string>} */
  const which = live((person) => {
    const theirs = calls.filter((call) => call[2] === person);
    const choices = [
      ["", person && !theirs.length ? "None is left" : "Choose…"],
      ...theirs.map((call, index) => [index, sayPlace(call)]),
    ];
    const list = select(choices, "", { disabled: !theirs.length });
    list.addEventListener("change", () => attempt(() => choose(theirs[list.selectedIndex - 1])));
    return labelled("Which call", list);
  });
  const people = [...new Set([...residents, ...calls.map((call) => call[2])])];
  const who = select([["", "Choose…"], ...people.map((each) => [each, nameOf(each, pool)])], "");
  who.addEventListener("change", () => {
    which.show(who.value);
    options.show({});
  });
  which.show("");
  return [html("div", { class: "fields" }, labelled("Who gives up a call", who), which), options];
}

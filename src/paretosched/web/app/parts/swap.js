// Recording a swap: whose call, which one, and who takes it.

import { html } from "../../shared/dom.js";
import { listed } from "../../shared/words.js";
import { attempt } from "./acting.js";
import { keyOf, nameOf, sayDay, sayPlace } from "./calls.js";
import { confirmDialog } from "./dialogs.js";
import { live } from "./live.js";
import { takersView } from "./takers.js";
import { hint, labelled, loading, select } from "./widgets.js";

/** @import { Api, Fields } from "../api.js" */
/** @import { Live } from "./live.js" */
/** @import { Call, Taker } from "../payloads/common.js" */
/** @import { InForce } from "../payloads/year.js" */

/** @typedef {Pick<InForce, "calls" | "blocks" | "pool" | "residents"> & { version: number }} Swappable */

/**
 * `calls` are those still to be worked in `version`. `record` is given the trade once it is confirmed.
 * @param {Swappable} shown @param {Api} api @param {(trade: Fields) => unknown} record
 */
export function swapView({ calls, blocks, pool, residents, version }, api, record) {
  /** @param {Call[]} given @param {string} taker @param {Call | null} returned */
  async function swap(given, taker, returned) {
    const [call, whole] = [given[0], given.length > 1];
    const [holder, other] = [call[2], taker].map((person) => nameOf(person, pool));
    const taken =
      returned && ((whole && blocks.find(([first]) => keyOf(first) === keyOf(returned))) || [returned]);
    const inReturn = taken ? `, who takes ${listed(taken.map(sayPlace))}` : "";
    const body = [
      html("p", null, `${other} takes ${listed(given.map(sayPlace))} from ${holder}${inReturn}.`),
      hint(`This becomes version ${version + 1}. The earlier ones are kept.`),
    ];
    if (await confirmDialog("Record this swap?", body, "Record the swap"))
      await record({ call, taker, returned, whole });
  }

  /** @type {Live<{ given?: Call[], takers?: Taker[] }>} */
  const options = live(
    ({ given, takers }) => {
      if (given && takers)
        return takersView(given[0], takers, pool, (taker, returned) => swap(given, taker, returned));
      return given && loading("Trying every trade");
    },
    { class: "takers" },
  );
  /** @param {Call[] | undefined} given */
  async function choose(given) {
    options.show({ given });
    if (!given) return;
    /** @type {{ takers: Taker[] }} */
    const { takers } = await api.post("swap/options", { call: given[0], whole: given.length > 1 });
    if (options.shown?.given === given) options.show({ given, takers });
  }

  /** @type {Live<string>} */
  const which = live((person) => {
    const theirs = calls
      .filter((call) => call[2] === person)
      .flatMap((call) => [...blocks.filter(([first]) => keyOf(first) === keyOf(call)), [call]]);
    /** @param {Call[]} given */
    const say = (given) =>
      given.length > 1
        ? `All ${given.length} from ${sayDay(given[0][0])} to ${sayDay(given[given.length - 1][0])}`
        : sayPlace(given[0]);
    const choices = [
      ["", person && !theirs.length ? "None is left" : "Choose…"],
      ...theirs.map((given, index) => [index, say(given)]),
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

// The panel of the chosen call or empty place: what can be done with it, and who could take it.

import { button, html } from "../../shared/dom.js";
import { action } from "../parts/acting.js";
import { includesCall, nameOf, requestLines, sayDay, sayDays, sayPlace } from "../parts/calls.js";
import { live } from "../parts/live.js";
import { differenceList } from "../parts/metrics.js";
import { sayAble, takersView } from "../parts/takers.js";
import { checkbox, firstFew, hint, labelled, loading, panelFrame, row, select } from "../parts/widgets.js";
import { blockOf } from "./editor.js";
import { lastDays } from "./month.js";

/** @import { Ask } from "./answer.js" */
/** @import { Editor } from "./editor.js" */
/** @import { Fields } from "../api.js" */
/** @import { Live } from "../parts/live.js" */
/** @import { Draft, Filler, Options } from "../payloads/adjust.js" */
/** @import { Call, Pool } from "../payloads/common.js" */

/**
 * `step` changes the draft, and then puts the focus on `next`.
 * @typedef {{
 *   step(action: string, fields: Fields, next: Call): unknown, choose(call: Call, whole?: boolean): void,
 *   ask: Ask, close(): void,
 * }} PanelListeners
 */

/** @param {Editor} editor @param {PanelListeners} on */
export function chosenPanel(editor, on) {
  /** @type {Live<{ call: Call, whole: boolean, version: number[] }>} */
  const header = live(({ call, whole }) => [
    row(
      html("h3", null, call[2] ? nameOf(call[2], editor.draft.pool) : "An empty place"),
      button("close-call", { class: "quiet push", onclick: on.close }, "Close"),
    ),
    call[2] ? callControls(editor, call, whole, on) : placeControls(editor.draft, call, on),
  ]);
  /** @type {Live<{ call: Call, whole: boolean, options: Options | null }>} */
  const offers = live(({ call, whole, options }) => {
    const [{ pool }, [day, shift]] = [editor.draft, call];
    if (!options) return loading(call[2] ? "Trying every trade" : "Trying everyone");
    if ("fillers" in options) {
      return fillersView(options.fillers, pool, (person) =>
        on.step("fill", { call: [day, shift, person] }, [day, shift, person]),
      );
    }
    return takersView(call, options.takers, pool, (taker, returned) =>
      on.step("move", { call, taker, returned, whole }, [day, shift, taker]),
    );
  });
  const element = panelFrame("The chosen call", { id: "chosen-call" }, header, offers);

  return {
    element,
    /** Takes the focus, and moves the page only if the panel's top would be out of sight. */
    enter() {
      element.focus({ preventScroll: true });
      element.scrollTop = 0;
      header.scrollIntoView({ block: "nearest" });
    },
    draw() {
      const [{ chosen: call, whole, options }, { edition, reading }] = [editor.view, editor.draft];
      element.hidden = !call;
      if (!call) return;
      header.show({ call, whole, version: [edition, reading] });
      offers.show({ call, whole, options });
    },
  };
}

/** @param {Editor} editor @param {Call} call @param {boolean} whole @param {PanelListeners} on */
function callControls(editor, call, whole, on) {
  const [{ draft }, [day, shift, resident]] = [editor, call];
  const [block, last] = [blockOf(draft, call), lastDays(draft)(call)];
  const calls = whole && block ? block : [call];
  const isPinned = calls.every((each) => includesCall(draft.pins, each));
  const together = html("input", {
    type: "checkbox",
    checked: whole,
    "data-key": "whole",
    onchange: () => on.choose(call, !whole),
  });
  return [
    hint(sayPlace(call), last > day && `, through ${sayDay(last)}`),
    row(
      action("pin", isPinned ? "Unpin" : "Pin", () => editor.change("pin", { calls, on: !isPinned })),
      !whole &&
        includesCall(draft.removable, call) &&
        action("remove", "Remove", () => on.step("remove", { call }, [day, shift, ""])),
      draft.residents.includes(resident) &&
        action("why", "What would freeing this night cost?", () => on.ask(resident, day)),
    ),
    block &&
      checkbox(
        `Trade ${block.length > 2 ? `all ${block.length}` : "both"} calls as one, ${sayDays(block)}`,
        together,
      ),
  ];
}

/** @param {Draft} draft @param {Call} call @param {PanelListeners} on */
function placeControls({ open }, call, on) {
  const [day, shift] = call;
  const shifts = open.filter((place) => place.day === day).map((place) => [place.shift, place.shift]);
  if (shifts.length < 2) return hint(sayPlace(call));
  const choice = select(shifts, shift, {
    "data-key": "place",
    onchange: () => on.choose([day, choice.value, ""]),
  });
  return [hint(sayDay(day)), row(labelled("Shift", choice))];
}

/** @param {Filler[]} fillers @param {Pool} pool @param {(person: string) => unknown} assign */
function fillersView(fillers, pool, assign) {
  if (!fillers.length) return hint("There is nobody to give it to.");
  const able = fillers.filter(({ whyNot }) => !whyNot.length);
  const unable = fillers.filter(({ whyNot }) => whyNot.length);
  /** @param {Filler} filler */
  const item = ({ person, differences, denied, whyNot }) => {
    const [name, verb] = [nameOf(person, pool), whyNot.length ? "Assign anyway" : "Assign"];
    return html(
      "div",
      { class: "offer" },
      html(
        "div",
        null,
        html("b", null, name),
        whyNot.map(({ rule, message }) => hint(`${rule}: ${message}.`)),
        differenceList(differences),
        requestLines("Denies", denied),
      ),
      action(`fill-${person}`, verb, () => assign(person), { "aria-label": `${verb}: ${name}` }),
    );
  };
  return [
    html("h4", null, sayAble(able.length)),
    firstFew("fillers", able.map(item), 5),
    unable.length > 0 && [
      html("h4", null, `${unable.length} cannot`),
      firstFew("unable", unable.map(item), 3),
    ],
  ];
}

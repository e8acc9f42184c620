// What is asked before anything is published: the time zone, the rules broken and the swaps undone.

import { html } from "../../shared/dom.js";
import { countOf } from "../../shared/words.js";
import { brokenList, sayBreaches, sayPlace } from "./calls.js";
import { confirmDialog } from "./dialogs.js";
import { askZone } from "./timezone.js";
import { entries, hint, labelled } from "./widgets.js";

/** @import { Api, Fields } from "../api.js" */
/** @import { Agreement, Done, Published, Zone } from "../payloads/publish.js" */

/** The swaps that a schedule would take back. @param {Agreement[]} undoes */
export const agreementList = (undoes) =>
  entries(
    undoes.map(({ version, title, calls }) => [
      html("b", null, `Version ${version}: `),
      title,
      calls.map((call) => hint(`${call[2]} would no longer work ${sayPlace(call)}.`)),
    ]),
  );

/** @param {number} count */
export const sayUndoing = (count) => `Undoes ${countOf(count, "agreed swap")}`;

/** The field for why a broken rule is accepted, and what accepting means. */
export function reasonField() {
  const input = html("input", { type: "text", maxlength: 300 });
  const element = [
    labelled("Your reason, which residents never see", input),
    hint("What you accept is kept as an exception. It is not raised or repaired unless you withdraw it."),
  ];
  return { input, element };
}

/**
 * Asks the app to publish, once there is a time zone. If that would break rules or undo swaps, it goes ahead
 * only once the user agrees.
 * @param {Api} api @param {string} path @param {Fields} fields @returns {Promise<Done | null>}
 */
export async function publishAsking(api, path, fields) {
  /** @type {Zone} */
  const zone = await api.get("timezone");
  if (!zone.timezone && !(await askZone(api, zone, "Use this time zone"))) return null;
  /** @type {Published} */
  let answer = await api.post(path, { ...fields, undoing: 0 });
  while ("broken" in answer) {
    const { broken, undoes } = answer;
    const reason = reasonField();
    const body = [
      undoes.length > 0 && [
        broken.count > 0 && html("h3", null, sayUndoing(undoes.length)),
        agreementList(undoes),
      ],
      broken.count > 0 && [
        html("p", null, "If you publish it, residents will be given these calls as they stand."),
        brokenList("warning", broken),
        reason.element,
      ],
    ];
    const does = broken.count ? sayBreaches(broken.count) : sayUndoing(undoes.length);
    if (!(await confirmDialog(`This schedule ${does.toLowerCase()}`, body, "Publish all the same", "danger")))
      return null;
    const consent = { accepted: broken.count, undoing: undoes.length, reason: reason.input.value };
    answer = await api.post(path, { ...fields, ...consent });
  }
  return answer;
}

/** @param {Done} done */
export const sayPublished = ({ version, isSame }) =>
  isSame ? `Version ${version} has these calls already, so it stays.` : `Version ${version} is published.`;

// Who could take a call or trade for it, and why the others cannot.

import { html } from "../../shared/dom.js";
import { countOf, listed } from "../../shared/words.js";
import { action, form } from "./acting.js";
import { nameOf, requestLines, sayDay, sayPlace, sayRequest } from "./calls.js";
import { differenceList } from "./metrics.js";
import { firstFew, hint, labelled, select } from "./widgets.js";

/** @import { Call, Offer, Pool, Taker } from "../payloads/common.js" */

const FIRST_OFFERS = 2;

/** @param {string} verb @param {string} text */
const cost = (verb, text) => html("p", { class: "costs" }, html("b", null, verb), ` ${text}`);

/** @param {number} count */
export const sayAble = (count) =>
  count ? `${countOf(count, "person", "people")} could, best first` : "Nobody can, within the rules";

/**
 * Makes a trade, or with nothing `returned`, a hand-over.
 * @typedef {(taker: string, returned: Call | null) => unknown} Move
 */

/** @param {Call} call @param {Taker[]} takers @param {Pool} pool @param {Move} move */
export function takersView(call, takers, pool, move) {
  if (!takers.length)
    return hint("Nobody can take this call: it has been worked already, or there is nobody else.");
  const able = takers.filter(({ offers }) => offers.length);
  const unable = takers.filter(({ offers }) => !offers.length);
  /** @param {Taker} taker @param {boolean} isOpen */
  const person = (taker, isOpen) => takerView(call, taker, nameOf(taker.person, pool), move, isOpen);
  return [
    html("h4", null, sayAble(able.length)),
    able.map((taker, index) => person(taker, index === 0)),
    unable.length > 0 && [
      html("h4", null, `${unable.length} cannot`),
      unable.map((taker, index) => person(taker, !able.length && index === 0)),
    ],
  ];
}

/**
 * A person's details are built when they are first unfolded, since most never are.
 * @param {Call} call @param {Taker} taker @param {string} name @param {Move} move @param {boolean} isOpen
 */
function takerView(call, taker, name, move, isOpen) {
  const { offers, whyNot } = taker;
  const trades = offers.filter(({ returned }) => returned).length;
  const ways = [trades < offers.length && "can take it", trades > 0 && countOf(trades, "trade")].filter(
    Boolean,
  );
  const gist = offers.length ? ways.join(" · ") : (whyNot[0]?.rule ?? "");
  const summary = html("summary", null, html("span", null, name), html("span", { class: "hint" }, gist));
  const element = html("details", { class: offers.length ? "taker" : "taker unable", open: isOpen }, summary);
  const unfold = () => element.children.length > 1 || element.append(takerDetails(call, taker, name, move));
  element.addEventListener("toggle", unfold);
  if (isOpen) unfold();
  return element;
}

/** @param {Call} call @param {Taker} taker @param {string} name @param {Move} move */
function takerDetails(call, taker, name, move) {
  const { person, offers, whyNot, against } = taker;
  const stopped = against.map(([rule, count]) => `${rule} (${count})`);
  const views = offers.map((offer, index) => offerView(call, person, name, offer, index, move));
  return html(
    "div",
    null,
    offers.length > 0 && firstFew(`offers-${person}`, views, FIRST_OFFERS),
    html(
      "div",
      { class: "obstacles" },
      whyNot.length > 0 && html("p", null, "Simply taking it would break:"),
      whyNot.map(({ rule, message }) => html("p", null, html("b", null, rule), `: ${message}.`)),
      stopped.length > 0 &&
        hint(`${offers.length ? "Other trades" : "Trades"} are stopped by ${listed(stopped)}.`),
      taker.refused.length > 0 && overruling(taker, move),
    ),
  );
}

/**
 * @param {Call} call @param {string} person @param {string} name @param {Offer} offer @param {number} index
 * @param {Move} move
 */
function offerView(call, person, name, offer, index, move) {
  const { returned, returnedCalls, differences, mended, granted, denied, pinned, releases } = offer;
  const what = returned
    ? `Trade for ${returnedCalls.map(sayPlace).join("; ")}`
    : "Takes it, with nothing in return";
  const label = `${returned ? "Trade" : "Give"}: ${name}. ${what}`;
  return html(
    "div",
    { class: "offer" },
    html(
      "div",
      null,
      html("p", null, what),
      returnedCalls.some(([day]) => day === call[0]) && hint(`This does not free ${sayDay(call[0])}.`),
      mended > 0 &&
        html("p", { class: "gives" }, html("b", null, "Mends"), ` ${countOf(mended, "broken rule")}.`),
      differenceList(differences),
      requestLines("Grants", granted),
      requestLines("Denies", denied),
      releases.map((request) => cost("Releases", `${sayRequest(request)}, which you had granted.`)),
      pinned.map((each) => cost("Moves a pinned call:", `${sayPlace(each)}.`)),
    ),
    action(`offer-${person}-${index}`, returned ? "Trade" : "Give", () => move(person, returned), {
      "aria-label": label,
    }),
  );
}

/**
 * The chief has the last word, and may make a move that the rules refuse.
 * @param {Taker} taker @param {Move} move
 */
function overruling({ person, refused }, move) {
  const options = refused.map((returned, index) => [index, returned ? sayPlace(returned) : "nothing"]);
  const choice = select(options, 0);
  return form(
    () => move(person, refused[choice.selectedIndex]),
    { class: "overruling" },
    labelled("Overrule, in return for", choice),
    html("button", null, "Move anyway"),
  );
}

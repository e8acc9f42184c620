// Calls, and changes to them, in words.

import { html, table } from "../../shared/dom.js";
import { countOf, sayDate } from "../../shared/words.js";
import { firstFew, hint } from "./widgets.js";

/** @import { Broken, Call, News, Pool, Request, Violation } from "../payloads/common.js" */
/** @import { Child } from "../../shared/dom.js" */

/** @param {string} day */
export const sayDay = (day) => sayDate(new Date(day));
/** @param {Call} call */
export const sayPlace = ([day, shift]) => `${sayDay(day)}, ${shift}`;
/** @param {Call | null} call */
export const keyOf = (call) => JSON.stringify(call);
/** @param {Call[]} calls @param {Call | null} call */
export const includesCall = (calls, call) => calls.some((each) => keyOf(each) === keyOf(call));
/** The first and last dates of calls that are in order. @param {Call[]} calls */
export const sayDays = (calls) =>
  [...new Set([calls[0][0], calls[calls.length - 1][0]])].map(sayDay).join(" to ");
/** @param {string} person @param {Pool} pool */
export const nameOf = (person, pool) => (person === pool.key ? pool.name : person);
/** @param {Request} request */
export const sayRequest = ({ resident, dates, toWork }) =>
  `${resident}’s ${toWork ? "wish to work" : "request for"} ${dates}`;

/**
 * The requests that a change grants or denies.
 * @param {string} verb @param {Request[]} requests
 */
export const requestLines = (verb, requests) =>
  requests.map((request) =>
    html(
      "p",
      { class: verb === "Denies" ? "costs" : "gives" },
      html("b", null, verb),
      ` ${sayRequest(request)}.`,
    ),
  );

/** @param {string} label @param {News[]} news @param {Pool} pool */
export function newsTable(label, news, pool) {
  /** @param {Call[]} calls */
  const cell = (calls) =>
    html(
      "td",
      null,
      calls.map((call) => html("div", null, sayPlace(call))),
    );
  /** @param {News} news */
  const line = ({ person, lost, gained }) =>
    html("tr", null, html("th", { scope: "row" }, nameOf(person, pool)), cell(lost), cell(gained));
  return table(label, ["Who", "Gives up", "Takes on"], news.map(line), "news");
}

/**
 * The rules that a schedule breaks. `extra` may add a control to each.
 * @param {string} name @param {Broken} broken @param {(violation: Violation, index: number) => Child} extra
 */
export function brokenList(name, { count, listed }, extra = () => null) {
  /** @param {Violation} each @param {number} index */
  const item = (each, index) => [
    html("b", null, each.rule),
    `: ${each.message}. `,
    each.source && html("span", { class: "hint" }, `(${each.source}) `),
    extra(each, index),
  ];
  return [
    firstFew(name, listed.map(item), 4),
    count > listed.length && hint(`And ${count - listed.length} more.`),
  ];
}

/** @param {number} count */
export const sayBreaches = (count) => `Breaks the rules in ${countOf(count, "place")}`;

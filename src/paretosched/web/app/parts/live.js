// An element that follows data. The app is asked each second, and mostly nothing has changed.

import { fill, findAll, focusHome, html, keepingPlace } from "../../shared/dom.js";

/** @import { Attributes, Child } from "../../shared/dom.js" */

/** @template T @typedef {HTMLElement & { show(data: T): void, shown?: T }} Live */

/**
 * An element with a method `show(data)`, which redraws it only if the data have changed.
 * @template T @param {(data: T) => Child} draw @param {Attributes} attributes @returns {Live<T>}
 */
export function live(draw, attributes = { class: "live" }) {
  let drawn = "";
  /** @type {Live<T>} */
  const element = Object.assign(html("div", attributes), { show });

  /** @param {T} data */
  function show(data) {
    const text = JSON.stringify(data ?? null);
    if (text === drawn) return;
    [drawn, element.shown] = [text, data];
    const opened = findAll(element, "details[open][data-name]").map((each) => each.dataset.name);
    const home = element.contains(document.activeElement) && focusHome(element);
    keepingPlace(() => {
      fill(element, draw(data));
      for (const each of findAll(element, "details[data-name]")) {
        if (opened.includes(each.dataset.name)) each.toggleAttribute("open", true);
      }
    });
    if (home && document.activeElement === document.body) home.focus({ preventScroll: true }); // now disabled
  }
  return element;
}

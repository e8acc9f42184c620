// Small pieces that every step uses.

import { html } from "../../shared/dom.js";

/** @import { Link } from "../step.js" */
/** @import { Attributes, Child } from "../../shared/dom.js" */

export const spinner = () => html("span", { class: "spinner", "aria-hidden": "true" });
/** @param {string} text */
export const loading = (text) => html("p", { class: "loading" }, spinner(), text);
/** @param {...Child} children */
export const hint = (...children) => html("p", { class: "hint" }, children);
/** @param {...Child} children */
export const notice = (...children) => html("p", { class: "notice" }, children);
/** @param {...Child} children */
export const stack = (...children) => html("div", { class: "stack" }, children);
/** @param {...Child} children */
export const row = (...children) => html("div", { class: "row" }, children);
/** @param {string} href @param {string} text */
export const linkButton = (href, text, className = "") =>
  html("a", { href, class: `button ${className}` }, text);
/** @param {Child[]} items */
export const bullets = (items) =>
  html(
    "ul",
    { class: "bullets" },
    items.map((item) => html("li", null, item)),
  );
/** @param {Child[]} items */
export const entries = (items) =>
  html(
    "ul",
    { class: "entries" },
    items.map((item) => html("li", null, item)),
  );

/** A panel with no heading. @param {string} label @param {Attributes} attributes @param {...Child} children */
export const panelFrame = (label, attributes, ...children) =>
  html(
    "section",
    { class: "panel", "aria-label": label, tabindex: -1, "data-focus-home": true, ...attributes },
    children,
  );

/** @param {string} title @param {...Child} children */
export const panel = (title, ...children) => panelFrame(title, {}, html("h3", null, title), children);

/** @param {string} title @param {string} [about] */
export const stepHeading = (title, about) =>
  html("div", { class: "step-heading" }, html("h2", null, title), about && hint(about));

/**
 * A screen with nothing on it yet: why, and the way forward.
 * @param {Child} title @param {string} text @param {...Child} actions
 */
export const emptyState = (title, text, ...actions) =>
  html("section", { class: "panel empty" }, html("h3", null, title), html("p", null, text), row(actions));

/** @param {Link} link */
export const blockedByMistakes = (link) =>
  emptyState(
    "Your tables have mistakes",
    "Nothing is lost. This step goes on as soon as they are mended and saved.",
    linkButton(link("setup"), "See the mistakes", "primary"),
  );

/**
 * A verdict in a coloured band.
 * @param {"good" | "bad" | "plain"} tone @param {string} title @param {...Child} children
 */
export function banner(tone, title, ...children) {
  const mark = html(
    "span",
    { class: "mark", "aria-hidden": "true" },
    { good: "✓", bad: "!", plain: "i" }[tone],
  );
  const body = html("div", { class: "banner-body" }, html("h3", null, title), children);
  return html("div", { class: `banner ${tone}` }, mark, body);
}

let controls = 0;

/** @param {string} text @param {HTMLElement} control */
export function labelled(text, control) {
  control.id = `control-${++controls}`;
  return html("div", { class: "labelled" }, html("label", { for: control.id }, text), control);
}

/** @param {string} text @param {HTMLInputElement} input */
export const checkbox = (text, input) => html("label", { class: "checkbox" }, input, text);

/**
 * @param {(string | number)[][]} options @param {string | number} chosen
 * @param {Attributes<HTMLSelectElement>} [attributes]
 */
export function select(options, chosen, attributes) {
  return html(
    "select",
    attributes,
    options.map(([value, text]) => html("option", { value, selected: value === chosen }, text)),
  );
}

/**
 * The first few of `items`, with the rest folded away.
 * @param {string} name @param {Child[]} items @param {number} count @param {(items: Child[]) => Child} draw
 */
export function firstFew(name, items, count, draw = entries) {
  if (items.length <= count + 1) return draw(items);
  const summary = html("summary", { "data-key": `more-${name}` }, `${items.length - count} more`);
  return [
    draw(items.slice(0, count)),
    html("details", { "data-name": name }, summary, draw(items.slice(count))),
  ];
}

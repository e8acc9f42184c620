// Builds elements. Text only ever enters the page as text nodes, so no name can turn into markup.

/** @typedef {Node | string | number | false | null | undefined | Child[]} Child */

/**
 * `on…` listeners, a `style` object, and plain attributes, of which false and null leave one out.
 * @template [E=HTMLElement]
 * @typedef {{
 *   [K in keyof HTMLElementEventMap as `on${K}`]?:
 *     (event: HTMLElementEventMap[K] & { currentTarget: E }) => unknown
 * } & Record<string, unknown>} Attributes
 */

/** @template {HTMLElement | SVGElement} E @param {E} element @param {object | null | undefined} attributes */
function withAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (value === false || value === null || value === undefined) continue;
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (name === "style")
      Object.assign(element.style, value); // the security policy bars the attribute
    else element.setAttribute(name, value === true ? "" : value);
  }
  return element;
}

/** @template {Element} E @param {E} element @param {...Child} children */
export function fill(element, ...children) {
  const fragment = document.createDocumentFragment();
  /** @param {Child} child */
  const append = (child) => {
    if (Array.isArray(child)) child.forEach(append);
    else if (child || child === 0) fragment.append(typeof child === "number" ? String(child) : child);
  };
  append(children);
  element.replaceChildren(fragment);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag @param {Attributes<HTMLElementTagNameMap[K]> | null} [attributes] @param {...Child} children
 */
export const html = (tag, attributes, ...children) =>
  fill(withAttributes(document.createElement(tag), attributes), children);

/** @param {keyof SVGElementTagNameMap} tag @param {Attributes} attributes @param {...Child} children */
export const svg = (tag, attributes, ...children) =>
  fill(withAttributes(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes), children);

/** An element that the document is known to have. @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`There is no element #${id}.`);
  return element;
}

/** @param {ParentNode} within @param {string} selector @returns {HTMLElement[]} */
export const findAll = (within, selector) =>
  [...within.querySelectorAll(selector)].filter((each) => each instanceof HTMLElement);

/** @param {ParentNode} within @param {string} selector @returns {HTMLElement | null} */
export const find = (within, selector) => within.querySelector(selector);

/** The control that `button` or another builder gave this key. @param {ParentNode} within @param {string} key */
export const byKey = (within, key) => find(within, `[data-key="${CSS.escape(key)}"]`);

export const focusedKey = () => document.activeElement?.getAttribute("data-key");

/** Where the focus goes if this element loses it by going away. @param {Element | null} element */
export const focusHome = (element) =>
  /** @type {HTMLElement | null | undefined} */ (element?.closest("[data-focus-home]"));

/** @param {Record<string, unknown>} flags */
export const classes = (flags) =>
  Object.keys(flags)
    .filter((name) => flags[name])
    .join(" ");
/** @param {number} share */
export const percent = (share) => `${(100 * share).toFixed(2)}%`;
/** @param {string} text */
export const forScreenReaders = (text) => html("span", { class: "unseen" }, text);
/** @param {string} text */
export const announce = (text) => fill(byId("announcer"), text);

/**
 * `key` names the control across redraws, so that the keyboard keeps its place.
 * @param {string} key @param {Attributes<HTMLButtonElement>} attributes @param {...Child} children
 */
export function button(key, attributes, ...children) {
  return html("button", { type: "button", "data-key": key, ...attributes }, children);
}

/**
 * A labelled drop-down of `[value, text]` options; `choose` is given the chosen value.
 * @template T
 * @param {string} key @param {string} label @param {(readonly [T, string])[]} options
 * @param {T} chosen @param {(value: T) => void} choose
 */
export function dropDown(key, label, options, chosen, choose) {
  const select = html(
    "select",
    {
      id: key,
      "data-key": key,
      onchange: ({ currentTarget }) => choose(options[currentTarget.selectedIndex][0]),
    },
    options.map(([value, text]) => html("option", { selected: value === chosen }, text)),
  );
  return html("span", { class: "field" }, html("label", { for: key }, label), select);
}

/** @param {string} id @param {string} title @param {...Child} children */
export function section(id, title, ...children) {
  const heading = html("h3", { id: `${id}-title` }, title);
  return html("section", { id, class: "panel", "aria-labelledby": heading.id }, heading, children);
}

/**
 * A table that scrolls sideways inside its own frame when the screen is narrow.
 * @param {string} label @param {Child[]} headings @param {Child} rows @param {string} [className]
 */
export function table(label, headings, rows, className) {
  const head = headings.map((heading) =>
    typeof heading === "string" ? html("th", { scope: "col" }, heading) : heading,
  );
  return html(
    "div",
    { class: "scroller", role: "region", "aria-label": label, tabindex: 0 },
    html(
      "table",
      { class: className },
      html("thead", null, html("tr", null, head)),
      html("tbody", null, rows),
    ),
  );
}

/** @param {Child} text */
export const numberHeading = (text) => html("th", { scope: "col", class: "number" }, text);

/**
 * Runs `redraw`, then gives the focus to the control that had it, or else to its section. Tables stay scrolled.
 * @param {() => void} redraw
 */
export function keepingPlace(redraw) {
  const scrollers = () => findAll(document, ".scroller");
  const scrolled = new Map(scrollers().map((frame) => [frame.getAttribute("aria-label"), frame.scrollLeft]));
  const [before, key] = [document.activeElement, focusedKey()];
  const home = focusHome(before);
  redraw();
  for (const frame of scrollers()) {
    const left = scrolled.get(frame.getAttribute("aria-label"));
    if (left) frame.scrollLeft = left;
  }
  if (before && !before.isConnected) ((key && byKey(document, key)) || home)?.focus({ preventScroll: true });
}

// Builds elements. Text only ever enters the page as text nodes, so no name can turn into markup.

/** `attributes` may hold `on…` listeners and a `style` object; false and null leave an attribute out. */
function dress(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (value === false || value === null || value === undefined) continue;
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (name === "style")
      Object.assign(element.style, value); // the security policy bars the attribute
    else element.setAttribute(name, value === true ? "" : value);
  }
  return fill(element, children);
}

function fill(element, ...children) {
  const fragment = document.createDocumentFragment();
  for (const child of children.flat(Infinity)) {
    if (child || child === 0) fragment.append(child);
  }
  element.replaceChildren(fragment);
  return element;
}

const html = (tag, attributes, ...children) => dress(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  dress(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const byId = (id) => document.getElementById(id);
const classes = (flags) =>
  Object.keys(flags)
    .filter((name) => flags[name])
    .join(" ");
const percent = (share) => `${(100 * share).toFixed(2)}%`;
const forScreenReaders = (text) => html("span", { class: "unseen" }, text);
const announce = (text) => fill(byId("announcer"), text);

/** `key` names the control across redraws, so that the keyboard keeps its place. */
function button(key, attributes, ...children) {
  return html("button", { type: "button", "data-key": key, ...attributes }, children);
}

/** A labelled drop-down of `[value, text]` options; `choose` is given the chosen value. */
function dropDown(key, label, options, chosen, choose) {
  const select = html(
    "select",
    { id: key, "data-key": key, onchange: () => choose(options[select.selectedIndex][0]) },
    options.map(([value, text]) => html("option", { selected: value === chosen }, text)),
  );
  return html("span", { class: "field" }, html("label", { for: key }, label), select);
}

function section(id, title, ...children) {
  const heading = html("h3", { id: `${id}-title` }, title);
  return html("section", { id, class: "panel", "aria-labelledby": heading.id }, heading, children);
}

/** A table that scrolls sideways inside its own frame when the screen is narrow. */
function table(label, headings, rows, className) {
  const head = headings.map((heading) =>
    heading instanceof Node ? heading : html("th", { scope: "col" }, heading),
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

const numberHeading = (text) => html("th", { scope: "col", class: "number" }, text);

/** Runs `redraw`, then gives the focus to the control that had it, or else to its section. Tables stay scrolled. */
function keepingPlace(redraw) {
  const scrollers = () => [...document.querySelectorAll(".scroller")];
  const scrolled = new Map(scrollers().map((frame) => [frame.getAttribute("aria-label"), frame.scrollLeft]));
  const before = document.activeElement;
  const home = before?.closest("[data-focus-home]");
  redraw();
  for (const frame of scrollers()) {
    const left = scrolled.get(frame.getAttribute("aria-label"));
    if (left) frame.scrollLeft = left;
  }
  if (!before || before.isConnected) return;
  const again =
    before.dataset.key && document.querySelector(`[data-key="${CSS.escape(before.dataset.key)}"]`);
  (again || home)?.focus({ preventScroll: true });
}

// What the user is asked about a file: unknown names and words, new services, and where each field is.

import { button, html } from "../../shared/dom.js";
import { countOf } from "../../shared/words.js";
import { action, attempt, form } from "../parts/acting.js";
import { closeButton, dialogButtons, openDialog } from "../parts/dialogs.js";
import { entries, hint, labelled, row, select } from "../parts/widgets.js";
import { KINDS, letterOf, roleName } from "./wording.js";

/** @import { Choices, OpenFile, Review, Unknown } from "../payloads/files.js" */
/** @import { Cells } from "../payloads/setup.js" */
/** @import { Child } from "../../shared/dom.js" */

/** Reads the file again, with what `change` makes of the latest choices, unless it `readsAlike` with them.
 * @typedef {(change: (choices: Choices) => Partial<Choices>, readsAlike?: boolean) => Promise<void>} Choose
 */

/** @param {[string, string][]} pairs @returns {(choices: Choices) => Partial<Choices>} */
export const withWords =
  (pairs) =>
  ({ words }) => ({ words: [...words.filter(([word]) => !pairs.some(([text]) => text === word)), ...pairs] });

/**
 * A drop-down whose options each do something.
 * @param {string} key @param {string} label @param {[text: string, act: () => unknown, isChosen?: boolean][]} options
 */
function menu(key, label, options) {
  const chosen = Math.max(
    0,
    options.findIndex((option) => option[2]),
  );
  return select(
    options.map(([text], at) => [at, text]),
    chosen,
    {
      "aria-label": label,
      "data-key": key,
      onchange: ({ currentTarget }) => attempt(options[currentTarget.selectedIndex][1], currentTarget),
    },
  );
}

/** Asks what a text of the file stands for. @param {string} text @param {OpenFile} file @param {Choose} choose */
export function askMeaning(text, file, choose) {
  const input = html("input", { type: "text", list: "meanings", required: true, autofocus: true });
  const names = [...Object.values(file.known).flat(), ...Object.keys(KINDS)];
  /** @param {string} means */
  async function take(means) {
    await choose(withWords([[text, means]]));
    dialog.close();
  }
  const dialog = openDialog(
    "What does this mean?",
    html("p", null, "Every cell that says ", html("code", null, text), " will be read as you say here."),
    form(
      () => take(input.value.trim()),
      { class: "stack" },
      labelled("It means (a name, a rotation, or dates such as 6 Jul 2027 or Aug 3-7)", input),
      html(
        "datalist",
        { id: "meanings" },
        names.map((value) => html("option", { value })),
      ),
      dialogButtons(
        closeButton("Cancel"),
        action("means-nothing", "It means nothing", () => take("")),
        html("button", { class: "primary", "data-key": "means" }, "Read it so"),
      ),
    ),
  );
}

/** @param {OpenFile} file @param {Review} review @param {Choose} choose */
export function unknownWords(file, { unknown }, choose) {
  if (!unknown.length) return null;
  /** @param {Unknown} each @param {number} at */
  const item = ({ text, role, matches, count, why }, at) => {
    /** @param {string} means */
    const match = (means) => () => choose(withWords([[text, means]]));
    const names = role === "kind" ? Object.keys(KINDS) : (file.known[role] ?? []);
    /** @type {[string, () => unknown][]} */
    const options = [...new Set([...matches, ...names])].map((name) => [KINDS[name] ?? name, match(name)]);
    const isDate = why.code === "bad_date";
    return [
      html("p", null, html("code", null, text), count > 1 && ` (${count} times)`, " ", why.message),
      isDate && hint(why.remedy),
      row(
        !isDate && matches[0] && action(`match-${at}`, `It is ${matches[0]}`, match(matches[0])),
        names.length > 0 && !isDate
          ? menu(`choose-${at}`, `What ${text} means`, [["Choose…", () => {}], ...options])
          : action(`type-${at}`, "Type what it means…", () => askMeaning(text, file, choose)),
        action(`drop-${at}`, "Leave it out", match(""), { class: "quiet" }),
      ),
    ];
  };
  const sure = unknown.filter(({ matches, why }) => matches.length === 1 && why.code !== "bad_date");
  /** @param {Unknown[]} some @param {(each: Unknown) => string} means */
  const all = (some, means) => () => choose(withWords(some.map((each) => [each.text, means(each)])));
  return block(
    "ask",
    `${countOf(unknown.length, "thing is", "things are")} not understood`,
    entries(unknown.slice(0, 40).map(item)),
    unknown.length > 1 &&
      row(
        sure.length > 1 &&
          unknown.length <= 40 &&
          action(
            "match-all",
            `Take all ${sure.length} suggestions`,
            all(sure, ({ matches }) => matches[0]),
          ),
        action(
          "drop-all",
          `Leave out all ${unknown.length}`,
          all(unknown, () => ""),
          { class: "quiet" },
        ),
      ),
  );
}

/** @param {OpenFile} file @param {Review} review @param {Choose} choose */
export function newServices(file, { choices, serviceCells }, choose) {
  const { services } = choices;
  if (!services.length) return null;
  /** @param {Cells} each @param {number} at */
  const item = ({ service, hospital, calls }, at) => {
    /** @param {Cells[]} rows */
    const become = (...rows) =>
      choose(
        (now) => ({
          services: now.services.flatMap((each) =>
            each.service === service ? rows.map((cells) => ({ ...each, ...cells })) : each,
          ),
        }),
        rows.length === 1,
      );
    /** @param {string} other */
    const readAs = (other) => () => {
      /** @param {string} text */
      const rewritten = (text) =>
        text === service
          ? other
          : text
              .split("/")
              .map((half) => (half.trim() === service ? other : half))
              .filter(Boolean)
              .join("/");
      const changed = serviceCells.filter(([, read]) => rewritten(read) !== read);
      return choose(withWords(changed.map(([typed, read]) => [typed, rewritten(read)])));
    };
    const halves = service.split("/").map((half) => half.trim());
    const others = [...file.known.service, ...services.map((each) => each.service)].filter(
      (name) => name !== service,
    );
    const places = ["", ...file.hospitals, "Elsewhere"];
    /** @type {[string, () => unknown][]} */
    const meanings = others.map((name) => [`The same as ${name}`, readAs(name)]);
    if (halves.length === 2 && halves.every(Boolean))
      meanings.unshift(["Two half blocks", () => become(...halves.map((half) => ({ service: half })))]);
    const tick = html("input", {
      type: "checkbox",
      checked: calls === "no",
      "aria-label": `No calls on ${service}`,
      "data-key": `no-calls-${at}`,
      onchange: ({ currentTarget }) => {
        const calls = currentTarget.checked ? "no" : "yes";
        attempt(() => become({ calls }), currentTarget);
      },
    });
    const controls = [
      tick,
      menu(
        `site-${at}`,
        `Where ${service} is`,
        places.map((name) => [name || "Anywhere", () => become({ hospital: name }), name === hospital]),
      ),
      menu(`same-${at}`, `What ${service} is`, [
        ["New", () => {}],
        ...meanings,
        ["Nothing: leave it out", readAs("")],
      ]),
    ];
    return html(
      "tr",
      null,
      html("th", { scope: "row" }, service),
      controls.map((each) => html("td", null, each)),
    );
  };
  const headings = ["Rotation", "No calls", "Where", "It is"].map((text) =>
    html("th", { scope: "col" }, text),
  );
  return block(
    "ask",
    `${countOf(services.length, "new rotation")}: tick those that take no call`,
    html(
      "table",
      { class: "services" },
      html("thead", null, html("tr", null, headings)),
      html("tbody", null, services.map(item)),
    ),
  );
}

/** Whether the time off may be denied, which a form seldom says. @param {Review} review @param {Choose} choose */
export function firmness({ choices, rows }, choose) {
  if (choices.table !== "requests" || !rows.length) return null;
  /** @type {[string, () => unknown, boolean][]} */
  const options = Object.entries({
    "": "As read from the file",
    vacation: "A request, which may be denied",
    unavailable: "Never denied: they cannot work",
  }).map(([kind, text]) => [text, () => choose(() => ({ kind })), kind === choices.kind]);
  return row(labelled("This time off is", menu("firmness", "This time off is", options)));
}

/** The words that have been matched, and the rows of `sources`, to change in full.
 * @param {OpenFile} file @param {Review} review @param {Choose} choose
 */
export function description(file, { choices, fields }, choose) {
  const { table, ranges, words } = choices;
  /** @param {Cells} range @param {number} at */
  const part = (range, at) => {
    /** @param {Cells} cells */
    const change = (cells) =>
      choose((now) => ({ ranges: now.ranges?.with(at, { ...now.ranges[at], ...cells }) }));
    const sheet = file.sheets.find(({ name }) => name === range.sheet) ?? file.sheets[0];
    /** @param {string} field */
    const origin = (field) => {
      /** @param {number} count @param {(at: number) => string} say */
      const lines = (count, say) =>
        Array.from({ length: Math.min(count, 26) }, (_, line) => [say(line), `In ${say(line)}`]);
      const fixed =
        field === "kind"
          ? Object.keys(KINDS)
          : field === "resident" || field === "shift"
            ? file.known[field]
            : [];
      const options = [
        ["", "Not given"],
        ...fixed.map((name) => [name, `Always: ${KINDS[name] ?? name}`]),
        ["cell", "In these cells"],
        ...(["start", "end", "from"].includes(field) ? [["above", "The nearest above"]] : []),
        ...(sheet.name ? [["sheet", "The sheet’s name"]] : []),
        ...lines(sheet.width, (line) => `column ${letterOf(line)}`),
        ...lines(Math.min(sheet.height, 10), (line) => `row ${line + 1}`),
      ];
      if (!options.some(([value]) => value === range[field])) options.push([range[field], range[field]]);
      const name = roleName(field, table);
      /** @type {[string, () => unknown, boolean][]} */
      const acts = options.map(([value, text]) => [
        text,
        () => change({ [field]: value }),
        value === range[field],
      ]);
      const typed = () => askText(name, (text) => change({ [field]: text }));
      return labelled(
        name,
        menu(`${field}-${at}`, `${name} of ${range.cells}`, [...acts, ["Always the same: type it…", typed]]),
      );
    };
    const sheets = [...file.sheets.map(({ name }) => name), "all"];
    return [
      row(
        html("b", null, `Cells ${range.cells}`),
        file.sheets.length > 1 &&
          menu(
            `sheet-${at}`,
            `Sheet of ${range.cells}`,
            sheets.map((name) => [
              name === "all" ? "On every sheet" : `On ${name}`,
              () => change({ sheet: name }),
              name === range.sheet,
            ]),
          ),
        action(`part-${at}`, "Remove", () => choose((now) => ({ ranges: now.ranges?.toSpliced(at, 1) })), {
          class: "quiet push",
        }),
      ),
      html("div", { class: "fields" }, fields.map(origin)),
    ];
  };
  /** @param {[string, string]} pair @param {number} at */
  const word = ([text, means], at) =>
    html(
      "div",
      { class: "offer" },
      html("p", null, html("code", null, text), means ? ` means ${means}` : " means nothing"),
      action(
        `forget-${at}`,
        "Forget",
        () => choose((now) => ({ words: now.words.filter(([each]) => each !== text) })),
        { class: "quiet" },
      ),
    );
  return { parts: entries((ranges ?? []).map(part)), words: entries(words.map(word)) };
}

/** @param {string} name @param {(text: string) => Promise<void>} take */
function askText(name, take) {
  const input = html("input", { type: "text", required: true, autofocus: true });
  const submit = () => take(input.value.trim()).then(() => dialog.close());
  const dialog = openDialog(
    name,
    form(
      submit,
      { class: "stack" },
      labelled("The same for all of these cells", input),
      dialogButtons(
        closeButton("Cancel"),
        button("use-text", { type: "submit", class: "primary" }, "Use it"),
      ),
    ),
  );
}

/** @param {string} tone @param {string} title @param {...Child} children */
export const block = (tone, title, ...children) =>
  html("section", { class: `finding ${tone}` }, html("h3", null, title), children);

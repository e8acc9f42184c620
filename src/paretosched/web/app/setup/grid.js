// A small spreadsheet: type or paste, and it is saved. It is updated in place, so that no keystroke is lost.

import { button, byKey, classes, fill, focusedKey, forScreenReaders, html } from "../../shared/dom.js";
import { countOf } from "../../shared/words.js";
import { attempt } from "../parts/acting.js";
import { pastedRows } from "./pasted.js";

/** @import { Cells, PlacedProblem } from "../payloads/setup.js" */

/**
 * `width` is in letters. A column that is `fixed` cannot be typed in. `options` are offered while typing.
 * One that `isRare` is folded away until it is used. In one that `isShared`, a blank cell means what is in the first
 * row of the same name.
 * @typedef {{
 *   name: string, label: string, hint?: string, placeholder?: string, width?: number, fixed?: boolean,
 *   options?: string[], isRare?: boolean, isShared?: boolean,
 * }} Column
 */

/** @typedef {Pick<PlacedProblem, "index" | "field" | "isMistake" | "message" | "remedy">} CellProblem */

/**
 * `save` applies `change` to the rows as they are by then. With `fixedRows`, none is added or removed.
 * @typedef {{
 *   key: string, label: string, noun: string, fixedRows?: boolean,
 *   save(said: string, change: (rows: Cells[]) => Cells[]): Promise<unknown>,
 * }} GridOptions
 */

const ROWS_AT_FIRST = 150;
const WIDEST = 30; // letters, to which a column grows with its text

// Leaving a cell saves it, which may move what is below. That waits for the click that left it, or it would miss.
/** @type {Set<() => void> | null} */
let afterPress = null;
addEventListener("mousedown", () => (afterPress ??= new Set()), true);
for (const type of ["mouseup", "keydown", "dragend", "change"]) {
  addEventListener(
    type,
    ({ target }) => {
      if (type === "change" && !(target instanceof HTMLSelectElement)) return; // whose list keeps the mouseup
      for (const draw of afterPress ?? []) setTimeout(draw);
      afterPress = null;
    },
    true,
  );
}

/** @param {GridOptions} options */
export function grid({ key, label, noun, fixedRows, save }) {
  /** @type {{ columns: Column[], rows: Cells[], problems: CellProblem[] }} */
  let data = { columns: [], rows: [], problems: [] };
  /** @type {ReturnType<typeof line>[]} */
  let lines = [];
  let [drawn, layout, most] = ["", "", ROWS_AT_FIRST];
  /** Every column, where `data` has those on screen. One that has been shown stays. @type {Column[]} */
  let all = [];
  const unfolded = new Set();
  const wider = button(`${key}-wider`, { class: "quiet", onclick: unfold }, "More columns");
  const [head, body, lists] = [html("tr"), html("tbody"), html("div", { hidden: true })];
  const help = html("p", { class: "hint grid-help", id: `${key}-help` });
  const general = html("div");
  const rest = button(`${key}-rest`, { class: "quiet", onclick: () => reveal(Infinity) });
  const table = html("table", { "aria-label": label }, html("thead", null, head), body);
  const element = html("div", { class: "grid", "data-grid": key }, html("div", { class: "scroller" }, table));
  element.append(general, html("div", { class: "row" }, rest, wider), help, lists);

  /** @param {number} index */
  const nameOf = (index) => data.rows[index]?.[data.columns[0].name] || `${noun} ${index + 1}`;

  /** The change shows at once. If it is refused, the next state puts things back. */
  /** @param {string} said @param {(rows: Cells[]) => Cells[]} change */
  function apply(said, change) {
    /** @param {Cells[]} rows */
    const tidied = (rows) => change(rows).filter((row) => fixedRows || Object.values(row).some(Boolean));
    const rows = tidied(structuredClone(data.rows));
    show({ columns: all, rows, problems: rows.length < data.rows.length ? [] : data.problems });
    attempt(() => save(said, tidied));
  }

  /** @param {number} index @param {Column} column @param {HTMLInputElement} input */
  function commit(index, column, input) {
    const [text, old] = [input.value.trim(), data.rows[index]?.[column.name] ?? ""];
    input.defaultValue = input.value = text;
    if (text === old) return;
    const what = `“${column.label}” of ${nameOf(index)}`;
    const changed =
      column === data.columns[0] && old ? `Changed ${old} to ${text}` : `Set ${what} to ${text}`;
    const said = index >= data.rows.length ? `Added ${text}` : text ? changed : `Cleared ${what}`;
    apply(said, (rows) => rows.toSpliced(index, 1, { ...rows[index], [column.name]: text }));
  }

  /** A first row of headings says where each column goes. @param {number} top @param {number} left @param {string[][]} block */
  function paste(top, left, block) {
    /** @param {string} text */
    const headed = (text) =>
      all.find(({ name, label }) => [name, label.toLowerCase()].includes(text.toLowerCase()));
    const hasHeader =
      block.length > 1 && 2 * block[0].filter(headed).length > block[0].filter(Boolean).length;
    const targets = hasHeader ? block[0].map(headed) : data.columns.slice(left);
    const records = block.slice(hasHeader ? 1 : 0);
    const lost = records.flatMap((cells, down) =>
      cells.filter((text, at) => text && (!targets[at] || (fixedRows && top + down >= data.rows.length))),
    );
    apply(`Pasted ${countOf(records.length, "row")} into ${label}`, (rows) => {
      records.forEach((cells, down) => {
        if (fixedRows && !rows[top + down]) return;
        const row = { ...rows[top + down] };
        targets.forEach((column, at) => {
          if (column && !column.fixed && at < cells.length) row[column.name] = cells[at];
        });
        rows[top + down] = row;
      });
      return rows;
    });
    if (lost.length)
      fill(help, html("b", null, `${countOf(lost.length, "cell")} had no place here: ${lost[0]}`));
  }

  /** @param {number} index @param {number} at */
  function cell(index, at) {
    const column = data.columns[at];
    /** @type {HTMLInputElement} */
    const input = html("input", {
      type: "text",
      readonly: column.fixed,
      autocomplete: "off",
      spellcheck: "false",
      list: `${key}-${at}`,
      "data-key": `${key}-${index}-${column.name}`,
      "aria-label": `${column.label}, row ${index + 1}`,
      onchange: () => commit(index, data.columns[at], input),
      onfocus: () => fill(help, column.hint && [html("b", null, `${column.label}: `), column.hint]),
      onpaste(event) {
        const block = pastedRows(event.clipboardData?.getData("text/plain") ?? "");
        if (block.flat().length < 2) return;
        event.preventDefault();
        input.value = input.defaultValue;
        paste(index, at, block);
      },
      onkeydown(event) {
        if (event.key === "Escape") input.value = input.defaultValue;
        if (event.key === "Tab" && !event.shiftKey && at === data.columns.length - 1) {
          // Past the ×, which the next space that is typed would press. Shift+Tab reaches it.
          commit(index, data.columns[at], input);
          if (lines[index + 1]) event.preventDefault();
          lines[index + 1]?.inputs[0].focus();
          lines[index + 1]?.inputs[0].select();
        }
        /** @type {Record<string, number>} */
        const arrows = input.list?.options.length ? {} : { ArrowDown: 1, ArrowUp: -1 }; // else they pick an option
        const down = event.key === "Enter" ? (event.shiftKey ? -1 : 1) : arrows[event.key];
        if (!down || event.isComposing) return;
        event.preventDefault();
        commit(index, data.columns[at], input);
        lines[index + down]?.inputs[at].focus();
        lines[index + down]?.inputs[at].select();
      },
    });
    return input;
  }

  /** @param {number} index */
  function line(index) {
    const inputs = data.columns.map((_, at) => cell(index, at));
    /** A double click would take the next row too. @param {MouseEvent} event */
    const drop = ({ detail }) =>
      detail < 2 && apply(`Removed ${nameOf(index)}`, (rows) => rows.toSpliced(index, 1));
    const remove = button(`${key}-remove-${index}`, { class: "quiet remove", onclick: drop }, "×");
    const cells = [...inputs, ...(fixedRows ? [] : [remove])].map((each) => html("td", null, each));
    const notes = html("td", { colspan: cells.length, id: `${key}-notes-${index}` });
    const rows = [html("tr", null, cells), html("tr", { class: "notes" }, notes)];
    body.append(...rows);
    return { inputs, remove, notes, rows, shown: "" };
  }

  /** @param {ReturnType<typeof line>} drawing @param {number} index */
  function update(drawing, index) {
    const { inputs, remove, notes, rows } = drawing;
    const row = data.rows[index];
    const problems = data.problems.filter((each) => each.index === index);
    /** @param {HTMLInputElement} input @param {number} at */
    const isRight = ({ value }, at) => value === (row?.[data.columns[at].name] ?? "");
    const lead = data.columns[0].name;
    const first = data.rows.find((each) => each[lead]?.toLowerCase() === row?.[lead]?.toLowerCase());
    const shown = JSON.stringify([row, first, problems]);
    if (shown === drawing.shown && inputs.every(isRight)) return;
    drawing.shown = shown;
    data.columns.forEach(({ name, placeholder, isShared, width = 12 }, at) => {
      const [input, text] = [inputs[at], row?.[name] ?? ""];
      const isBeingTyped = input === document.activeElement && input.value !== input.defaultValue;
      if (input.defaultValue !== text) input.defaultValue = text;
      if (!isBeingTyped && input.value !== text) input.value = text;
      input.size = Math.max(width, Math.min(Math.ceil(0.8 * text.length), WIDEST));
      const ifBlank = (isShared && first?.[name]) || placeholder;
      input.placeholder = row ? (ifBlank ?? "") : at ? "" : `Add a ${noun}`;
      const own = problems.filter((each) => each.field === name);
      const isWrong = own.some((each) => each.isMistake);
      input.className = classes({ wrong: isWrong, doubtful: own.length && !isWrong });
      input.ariaInvalid = isWrong ? "true" : null;
      input.setAttribute("aria-describedby", own.length ? notes.id : help.id);
    });
    remove.hidden = !row;
    remove.ariaLabel = `Remove ${nameOf(index)}`;
    rows[1].hidden = !problems.length;
    fill(notes, problems.map(note));
  }

  /** @param {CellProblem} problem */
  function note({ field, isMistake, message, remedy }) {
    const column = data.columns.find(({ name }) => name === field);
    const heading = column && html("b", null, `${column.label}: `);
    return html("p", { class: isMistake ? "wrong" : "doubtful" }, heading, `${message} ${remedy}`);
  }

  /** @param {typeof data} next */
  function show(next) {
    const { rows, problems } = next;
    for (const name of [...rows.flatMap(Object.keys), ...problems.map(({ field }) => field)])
      unfolded.add(name);
    const columns = next.columns.filter(({ name, isRare }) => !isRare || unfolded.has(name));
    const text = JSON.stringify([next, most, columns.length]);
    if (text === drawn) return;
    [drawn, all, data] = [text, next.columns, { columns, rows, problems }];
    if (afterPress && lines.length) afterPress.add(draw);
    else draw();
  }

  function draw() {
    const { columns, rows, problems } = data;
    wider.hidden = columns.length === all.length;
    const focused =
      layout !== columns.map(({ name }) => name).join() &&
      element.contains(document.activeElement) &&
      focusedKey();
    if (layout !== columns.map(({ name }) => name).join()) {
      [layout, lines] = [columns.map(({ name }) => name).join(), []];
      const last = !fixedRows && html("th", { scope: "col" }, forScreenReaders("Remove"));
      fill(head, [columns.map(({ label, hint }) => html("th", { scope: "col", title: hint }, label)), last]);
      fill(body);
    }
    /** @param {Column} column @param {number} at */
    const list = ({ options = [] }, at) =>
      html(
        "datalist",
        { id: `${key}-${at}` },
        options.map((value) => html("option", { value })),
      );
    const offered = JSON.stringify(columns.map(({ options }) => options));
    if (lists.dataset.offered !== offered) fill(lists, columns.map(list)).dataset.offered = offered;
    const needed = Math.max(most, ...problems.map(({ index }) => (index ?? 0) + 1));
    const count = rows.length > needed ? needed : rows.length + (fixedRows ? 0 : 1);
    while (lines.length < count) lines.push(line(lines.length));
    for (const each of lines.splice(count).flatMap((gone) => gone.rows)) each.remove();
    lines.forEach(update);
    fill(general, problems.filter(({ index }) => index === null).map(note));
    if (focused) (byKey(body, focused) ?? lines[0]?.inputs.at(-1))?.focus();
    rest.hidden = count >= rows.length;
    fill(rest, `Show all ${countOf(rows.length, "row")}`);
  }

  /** @param {number} count */
  function reveal(count) {
    most = count;
    show({ ...data, columns: all });
  }

  function unfold() {
    for (const { name } of all) unfolded.add(name);
    reveal(most);
  }

  element.addEventListener("focusin", () => reveal(data.rows.length <= most ? Infinity : most));
  return Object.assign(element, { show });
}

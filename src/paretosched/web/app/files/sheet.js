// A file's sheet, coloured by role, on which cells are selected as in a spreadsheet.

import { announce, fill, html } from "../../shared/dom.js";
import { hint } from "../parts/widgets.js";
import { cellName, letterOf } from "./wording.js";

/** @import { Box, Sheet } from "../payloads/files.js" */

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/** @param {Sheet} sheet @param {(box: Box) => void} selected */
export function sheetView(sheet, selected) {
  const { rows, width, height } = sheet;
  const columns = Array.from({ length: width }, (_, at) => at);
  const cells = rows.map((texts) => columns.map((at) => html("td", { title: texts[at] }, texts[at])));
  const letters = columns.map((at) => html("th", { scope: "col" }, letterOf(at)));
  const frame = html("div", { class: "selection", hidden: true });
  const table = html(
    "table",
    null,
    html("thead", null, html("tr", null, html("td"), letters)),
    html(
      "tbody",
      null,
      cells.map((row, at) => html("tr", null, html("th", { scope: "row" }, at + 1), row)),
    ),
  );
  const label = "The sheet. Arrow keys move, Shift selects several cells, and Ctrl+Space selects a column.";
  const element = html("div", { class: "file-sheet", role: "group", "aria-label": label, tabindex: 0 });
  const more = height > rows.length && hint(`Only ${rows.length} of ${height} rows are drawn. All are read.`);
  if (width) fill(element, table, frame, more);
  else fill(element, hint("This has no cells to show. A calendar’s events are listed beside it."));

  /** A row or a column of -1 stands for all of them. */
  let [anchor, reach] = [
    [0, 0],
    [0, 0],
  ];

  /** @param {number[]} to @param {boolean} extend */
  function select(to, extend) {
    [anchor, reach] = [extend ? anchor : to, to];
    /** @param {number} axis @param {number} count */
    const span = (axis, count) =>
      anchor[axis] < 0 ? [0, count - 1] : [anchor[axis], Math.max(reach[axis], 0)].sort((a, b) => a - b);
    const [[top, bottom], [left, right]] = [span(0, height), span(1, width)];
    const [first, last] = [cells[top][left], cells[Math.min(bottom, rows.length - 1)][right]];
    frame.hidden = false;
    Object.assign(frame.style, {
      top: `${first.offsetTop}px`,
      left: `${first.offsetLeft}px`,
      height: `${last.offsetTop + last.offsetHeight - first.offsetTop}px`,
      width: `${last.offsetLeft + last.offsetWidth - first.offsetLeft}px`,
    });
    selected([top, left, bottom, right]);
  }

  /** @param {EventTarget | null} target */
  function spotOf(target) {
    const cell = target instanceof Element ? target.closest("td, th") : null;
    if (!(cell instanceof HTMLTableCellElement && cell.parentElement instanceof HTMLTableRowElement))
      return null;
    return [cell.parentElement.rowIndex - 1, cell.cellIndex - 1];
  }

  /** @param {number} row @param {number} column */
  function goTo(row, column, extend = false) {
    if (!cells[row]?.[column]) return;
    select([row, column], extend);
    cells[row][column].scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  let isDragging = false;
  table.addEventListener("mousedown", (event) => {
    const spot = event.button === 0 && spotOf(event.target);
    if (!spot) return;
    isDragging = true;
    addEventListener(
      "mouseup",
      () => {
        isDragging = false;
      },
      { once: true },
    );
    select(spot, event.shiftKey && !frame.hidden);
  });
  table.addEventListener("mouseover", ({ target }) => {
    const spot = isDragging && spotOf(target);
    if (spot) select(spot, true);
  });
  element.addEventListener("keydown", (event) => {
    const [step, [row, column]] = [ARROWS[event.key], reach.map((at) => Math.max(at, 0))];
    if (!width || !(step || event.key === " ")) return;
    event.preventDefault();
    if (!step) return select(event.shiftKey ? [row, -1] : [-1, column], false);
    const far = frame.hidden ? 0 : event.ctrlKey || event.metaKey ? height + width : 1;
    const to = [row + far * step[0], column + far * step[1]];
    const [y, x] = [rows.length, width].map((count, axis) => Math.max(0, Math.min(count - 1, to[axis])));
    goTo(y, x, event.shiftKey);
    announce(`${cellName(y, x)} ${rows[y][x] ?? ""}`);
  });

  return {
    element,
    goTo,
    /** @param {Map<string, string>} classes By the names of the cells. */
    colour(classes) {
      cells.forEach((row, y) => {
        row.forEach((cell, x) => {
          const name = (rows[y][x] && (classes.get(cellName(y, x)) ?? "left-out")) || "";
          if (cell.className !== name) cell.className = name;
        });
      });
    },
  };
}

// Set up for tables that the app edits: the tabs, Undo, and how the programme stands.

import { button, byKey, fill, html } from "../../shared/dom.js";
import { countOf } from "../../shared/words.js";
import { bringFiles } from "../files/section.js";
import { attempt, orFailure } from "../parts/acting.js";
import { conflictView, grouped, sayRows } from "../parts/failure.js";
import { acceptDrops } from "../parts/files.js";
import { live } from "../parts/live.js";
import { firstFew, linkButton, spinner } from "../parts/widgets.js";
import { SECTIONS } from "./sections.js";

/** @import { Live } from "../parts/live.js" */
/** @import { Conflict, Failure } from "../payloads/common.js" */
/** @import { Check, EditableState, PlacedProblem } from "../payloads/setup.js" */
/** @import { Section, SectionContext } from "./section.js" */

/** A problem in no table is one of a file that was brought in. @param {PlacedProblem} problem */
const sectionOf = ({ table }) =>
  Object.keys(SECTIONS).find((name) => SECTIONS[name].tables.includes(table ?? "sources")) ?? "summary";

/** @param {SectionContext} context */
export function editorView(context) {
  const { api, link, send } = context;
  /** @type {EditableState | undefined} */
  let state;
  /** @type {Section | undefined} */
  let section;
  /** @type {{ reading: number, conflict: Conflict | null } | undefined} */
  let counted;
  let [current, sought] = ["", ""];
  const holder = html("div", { class: "setup-section", tabindex: -1, "data-focus-home": true });

  /** @type {Live<{ current: string, wrong: string[] }>} */
  const tabs = live(
    ({ current, wrong }) => {
      const items = Object.entries(SECTIONS).map(([name, { title }]) => {
        const count = wrong.filter((each) => each === name).length;
        const attributes = {
          href: link("setup", { section: name }),
          "aria-current": name === current && "page",
        };
        const badge =
          count > 0 &&
          html("span", { class: "badge incomplete" }, count, html("span", { class: "unseen" }, " to mend"));
        return html("li", null, html("a", { ...attributes, "data-key": `section-${name}` }, title, badge));
      });
      return html("nav", { "aria-label": "Parts of the programme" }, html("ul", null, items));
    },
    { class: "setup-tabs" },
  );

  // Never busy: edits wait their turn, so quick presses all count.
  const [undo, redo] = ["Undo", "Redo"].map((text) =>
    button(text.toLowerCase(), { onclick: () => attempt(() => send(`tables/${text.toLowerCase()}`)) }, text),
  );
  const said = html("span", { class: "hint said", role: "status" });

  /** @param {PlacedProblem[]} group */
  function problemItem(group) {
    const [problem] = group;
    const { table, index, field, file, value, message, remedy, isMistake } = problem;
    if (!(table || file || isMistake)) return html("p", { class: "doubtful" }, `${message} ${remedy}`);
    const name = sectionOf(problem);
    const place = table
      ? [SECTIONS[name].title, sayRows(group.map((each) => each.index !== null && each.index + 1))]
      : [file, sayRows(group.map((each) => each.row))];
    const href = link("setup", { section: name, ...(field ? { cell: `${table}-${index}-${field}` } : {}) });
    return html(
      "p",
      { class: isMistake ? "wrong" : "doubtful" },
      html(
        "a",
        { href, onclick: () => href === location.hash && open(new URLSearchParams(href.split("?")[1])) },
        place.filter(Boolean).join(", ") || "Files",
      ),
      group.length === 1 && value && [" ", html("code", null, value)],
      ` ${message} ${remedy}`,
    );
  }

  /** @type {Live<{ problems: PlacedProblem[], waiting: number, conflict: Conflict | null, check: Pick<Check, "found" | "failure"> | null }>} */
  const standing = live(
    ({ problems, waiting, conflict, check }) => {
      const mistakes = problems.filter((each) => each.isMistake).length;
      const groups = grouped(problems, (each) => each.isMistake);
      const [tone, text] = mistakes
        ? ["bad", `${countOf(mistakes, "mistake")} to mend`]
        : conflict
          ? ["bad", "No schedule can keep all of this"]
          : waiting
            ? ["bad", `${countOf(waiting, "file is", "files are")} not brought in yet`]
            : !check
              ? ["busy", "Checking that a schedule exists"]
              : check.found?.feasible
                ? ["good", "A valid schedule exists"]
                : ["plain", check.failure?.message ?? "The search will settle whether a schedule exists"];
      /** @param {string} name @param {string} title @param {import("../../shared/dom.js").Child} body */
      const fold = (name, title, body) =>
        html(
          "details",
          { "data-name": name },
          html("summary", { "data-key": name }, title),
          html("div", { class: "drop" }, body),
        );
      const list = firstFew("problems", groups.map(problemItem), 30);
      const verdict = html(
        "b",
        { class: `verdict ${tone}`, role: "status" },
        tone === "busy" && spinner(),
        text,
      );
      return [
        verdict,
        waiting > 0 &&
          html(
            "a",
            { href: link("setup", { section: "files" }) },
            mistakes || conflict ? countOf(waiting, "file waits", "files wait") : "See Files",
          ),
        conflict && fold("conflict", "Why?", conflictView(conflict)),
        problems.length > 0 &&
          fold("problem-list", mistakes ? "List them" : countOf(groups.length, "warning"), list),
        tone !== "bad" && linkButton(link("search"), "Go to Search", tone === "good" ? "primary" : ""),
      ];
    },
    { class: "standing" },
  );

  async function countConflicts() {
    /** @type {NonNullable<typeof counted> | { failure: Failure }} */
    const answer = await orFailure(api.get("counted"));
    if ("reading" in answer) counted = answer;
    if (state) show(state);
  }

  /** @param {URLSearchParams} parameters */
  function open(parameters) {
    const asked = parameters.get("section") ?? "";
    const name = Object.hasOwn(SECTIONS, asked) ? asked : Object.keys(SECTIONS)[0];
    sought = parameters.get("cell") ?? "";
    for (const each of standing.querySelectorAll("details")) each.open = false;
    if (name !== current) {
      section?.leave?.();
      if (section) for (const dialog of document.querySelectorAll("dialog")) dialog.close(); // as after Back
      [current, section] = [name, SECTIONS[name].build({ ...context, parameters, countConflicts })];
      fill(holder, section.element);
    }
    if (state) show(state);
  }

  /** @param {EditableState} next */
  function show(next) {
    state = next;
    const { editing, check } = next;
    tabs.show({ current, wrong: editing.problems.filter((each) => each.isMistake).map(sectionOf) });
    [undo.disabled, redo.disabled] = [!editing.undo, !editing.redo];
    [undo.title, redo.title] = [editing.undo ?? "", editing.redo ?? ""];
    const last = editing.redo
      ? `Undone: ${editing.redo}`
      : editing.undo
        ? `Saved: ${editing.undo}`
        : "Every edit is saved at once.";
    if (said.textContent !== last) fill(said, last);
    const ended = check && check.state !== "running" ? { found: check.found, failure: check.failure } : null;
    const conflict =
      check?.found?.conflict ?? (counted?.reading === next.overview.reading ? counted.conflict : null);
    standing.show({ problems: editing.problems, waiting: next.waiting.length, conflict, check: ended });
    section?.show(next, conflict);
    const cell = sought && byKey(holder, sought);
    if (cell) {
      cell.closest("details")?.toggleAttribute("open", true);
      cell.focus();
      sought = "";
    }
  }

  const bar = html("div", { class: "setup-bar" }, undo, redo, said, standing);
  const title = html("h2", { class: "unseen" }, "Set up");
  open(context.parameters);
  return {
    element: acceptDrops(html("div", { class: "setup" }, title, tabs, bar, holder), (files) =>
      bringFiles(context, files),
    ),
    show,
    open,
    leave: () => section?.leave?.(),
  };
}

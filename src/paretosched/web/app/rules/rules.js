// The section Rules: each one read back, to switch off, soften, edit or remove.

import { classes, html } from "../../shared/dom.js";
import { capitalised, countOf } from "../../shared/words.js";
import { Refused } from "../api.js";
import { action, attempt } from "../parts/acting.js";
import { conflictView } from "../parts/failure.js";
import { live } from "../parts/live.js";
import { banner, hint, panel, row, select, stack } from "../parts/widgets.js";
import { openCatalogue } from "./catalogue.js";
import { fullForm, openProposal } from "./proposal.js";
import { openTargets } from "./targets.js";

/** @import { Live } from "../parts/live.js" */
/** @import { Conflict } from "../payloads/common.js" */
/** @import { Rules } from "../payloads/rules.js" */
/** @import { Cells, EditableState, PlacedProblem } from "../payloads/setup.js" */
/** @import { Section, SectionContext } from "../setup/section.js" */
/** @import { Child } from "../../shared/dom.js" */

const STRENGTHS = [
  ["hard", "Must be kept"],
  ["soft", "May bend"],
  ["off", "Switched off"],
];

/** @param {Cells} cells */
const isOff = (cells) => /^(y|yes|true|1)$/i.test(cells.switched_off ?? "");
/** @param {Cells} one @param {Cells} other */
const isSame = (one, other) => Object.keys({ ...one, ...other }).every((name) => one[name] === other[name]);

/** @param {SectionContext} context @returns {Section} */
export function rulesSection(context) {
  const { edit } = context;
  /** @type {EditableState} */
  let state;

  /** @param {Promise<unknown>} closing */
  const countIfSaved = (closing) => void closing.then((isSaved) => isSaved && context.countConflicts?.());

  /** Rows are known by their cells, as an edit before may have moved them. */
  /** @param {string} said @param {Cells[]} rows @param {(cells: Cells) => Cells[]} replace */
  const change = (said, rows, replace) =>
    edit(said, ({ rules }) => {
      const places = rows.map((cells) => rules.findIndex((each) => isSame(each, cells)));
      if (places.includes(-1)) throw new Refused({ message: "That rule has just changed. Look again." });
      return { rules: rules.flatMap((cells, at) => (places.includes(at) ? replace(cells) : [cells])) };
    });

  /** @param {string} name @param {Cells[]} rows @param {string} strength */
  async function setStrength(name, rows, strength) {
    /** @param {Cells} cells @returns {Cells} */
    const strengthened = (cells) => ({
      ...cells,
      switched_off: strength === "off" ? "yes" : "",
      ...(strength === "hard" && { metric: "", weight: "" }),
      ...(strength === "soft" && { metric: cells.metric ?? state.rules?.softMetric }),
    });
    const verb = { hard: "Made hard", soft: "Made soft", off: "Switched off", on: "Switched on" }[strength];
    try {
      await change(`${verb}: “${name}”`, rows, (cells) => [strengthened(cells)]);
    } catch (error) {
      for (const option of list.querySelectorAll("option")) option.selected = option.defaultSelected;
      throw error;
    }
    if (strength !== "soft" && strength !== "off") context.countConflicts?.();
  }

  /**
   * @param {{ index: number, name: string, rows: Cells[], body: Child, open(): Promise<unknown>, isSet?: boolean }} entry
   */
  function entryView({ index, name, rows, body, open, isSet }) {
    const strength = isOff(rows[0]) ? "off" : isSet ? "on" : rows[0].metric ? "soft" : "hard";
    const chooser = select(isSet ? [["on", "In force"], STRENGTHS[2]] : STRENGTHS, strength, {
      "aria-label": `How strictly to keep ${name}`,
      "data-key": `strength-${index}`,
      onchange: ({ currentTarget }) => attempt(() => setStrength(name, rows, currentTarget.value)),
    });
    return html(
      "li",
      { class: classes({ off: strength === "off" }) },
      html("div", null, html("b", { class: "name" }, capitalised(name)), body),
      row(
        chooser,
        action(`edit-rule-${index}`, "Edit", () => countIfSaved(open()), { "aria-label": `Edit ${name}` }),
        action(`remove-rule-${index}`, "Remove", () => change(`Removed “${name}”`, rows, () => []), {
          class: "quiet",
          "aria-label": `Remove ${name}`,
        }),
      ),
    );
  }

  /** @type {Live<{ rows: Cells[], rules: Rules, problems: PlacedProblem[] }>} */
  const list = live(({ rows, rules, problems }) => {
    const items = rows.map((cells, index) => {
      const set = rules.targets.find((each) => each.rows.some((one) => isSame(one, cells)));
      if (set && !isSame(set.rows[0], cells)) return null;
      const places = set ? set.rows.map((one) => rows.findIndex((each) => isSame(each, one))) : [index];
      const notes = problems
        .filter((each) => places.includes(each.index ?? -1))
        .map(({ isMistake, value, message, remedy }) =>
          html(
            "p",
            { class: isMistake ? "wrong" : "doubtful" },
            value && [html("code", null, value), " "],
            `${message} ${remedy}`,
          ),
        );
      if (!set) {
        const open = () => openProposal("Edit the rule", fullForm(context, state, "rules", cells, cells));
        return entryView({
          index,
          name: cells.rule ?? "no name",
          rows: [cells],
          body: [
            rules.sentences[index] ?? (rules.given && "It no longer fits the programme. Edit shows why."),
            notes,
          ],
          open,
        });
      }
      const people = Object.values(set.people).filter(({ min, max }) => min || max).length;
      const sentences = places.map((at) => html("p", null, rules.sentences[at]));
      const summary = html(
        "summary",
        { "data-key": `targets-${index}` },
        `Personal targets for ${countOf(people, "person", "people")}`,
      );
      const body = [html("details", { "data-name": set.title }, summary, sentences), notes];
      return entryView({
        index,
        name: set.title,
        rows: set.rows,
        body,
        open: () => openTargets(context, state, set),
        isSet: true,
      });
    });
    return [
      rows.length > 0
        ? html("ul", { class: "entries listed-rules" }, items)
        : hint(
            "There is no rule yet, so someone could be on call every night. Most programmes begin with one about rest.",
          ),
      rules.given && hint(`Always: ${rules.given}`),
    ];
  });

  /** @type {Live<Conflict | null>} */
  const impossible = live(
    (conflict) =>
      conflict &&
      banner("bad", "No schedule can keep all of this", conflictView(conflict, { isBrief: true })),
    { class: "live", "aria-live": "polite" },
  );
  const add = action(
    "add-rule",
    "Add a rule…",
    async () => countIfSaved((await openCatalogue(context, state)).closing),
    { class: "primary" },
  );
  const targets = action("add-targets", "Personal targets…", () => countIfSaved(openTargets(context, state)));
  const blocked = hint("Rules can be added, and are read back, once the mistakes are mended.");

  /** @param {EditableState} next @param {Conflict | null} [conflict] */
  function show(next, conflict) {
    state = next;
    const { editing, rules, overview } = next;
    add.disabled = targets.disabled = !overview.readable;
    blocked.hidden = overview.readable;
    impossible.show(conflict ?? null);
    if (rules)
      list.show({
        rows: editing.tables.rules,
        rules,
        problems: editing.problems.filter(({ table }) => table === "rules"),
      });
  }

  return { element: stack(impossible, panel("Rules", row(add, targets, blocked), list)), show };
}

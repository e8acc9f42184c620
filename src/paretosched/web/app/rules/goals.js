// The section Goals: what the search trades off, ticked from a list that suits the programme.

import { html } from "../../shared/dom.js";
import { action, attempt } from "../parts/acting.js";
import { live } from "../parts/live.js";
import { hint, notice, panel, row, stack } from "../parts/widgets.js";
import { tableGrid } from "../setup/tables.js";
import { fullForm, openProposal } from "./proposal.js";

/** @import { Live } from "../parts/live.js" */
/** @import { Goal } from "../payloads/rules.js" */
/** @import { EditableState, PlacedProblem } from "../payloads/setup.js" */
/** @import { Section, SectionContext } from "../setup/section.js" */

const MANY = 6;
const NEW_GOAL = { metric: "my_goal", measure: "calls", combine: "max" };

/** @param {SectionContext} context @returns {Section} */
export function goalsSection(context) {
  const { send } = context;
  /** @type {EditableState} */
  let state;

  /** Those that were ticked on arrival come first, and stay there when unticked. @type {Set<string> | undefined} */
  let first;
  /** @param {Goal} goal */
  const rank = ({ sentence, isOn, isSuggested }) => (first?.has(sentence) || (isOn && !isSuggested) ? 0 : 1);

  /** @param {Goal} goal @param {HTMLInputElement} box */
  async function toggle({ title, name, cells }, box) {
    try {
      if (box.checked) await send("proposal/save", { goal: cells, said: `Added the goal “${title}”` });
      else await send("goals/remove", { name, said: `Removed the goal “${title}”` });
    } catch (error) {
      box.checked = box.defaultChecked;
      throw error;
    }
  }

  /** @param {Goal} goal @param {number} index */
  function goalView(goal, index) {
    const { title, sentence, name, isOn, isFed, isSuggested, cells } = goal;
    const box = html("input", {
      type: "checkbox",
      checked: isOn,
      disabled: isFed,
      "data-key": `goal-${index}`,
      onchange: ({ currentTarget }) => attempt(() => toggle(goal, currentTarget)),
    });
    const open = () => void openProposal("Edit the goal", fullForm(context, state, "metrics", cells, name));
    const limit = isOn && cells.limit && ` Schedules above ${cells.limit} are skipped.`;
    return html(
      "li",
      null,
      html(
        "label",
        null,
        box,
        html(
          "span",
          null,
          html("b", { class: "name" }, title),
          html(
            "span",
            { class: "hint" },
            sentence,
            limit,
            isOn && !isSuggested && !isFed && " Unticking removes it.",
            isFed && " It stays ticked while a soft rule or a request counts toward it.",
          ),
        ),
      ),
      isOn && action(`edit-goal-${index}`, "Edit", open, { class: "quiet", "aria-label": `Edit ${title}` }),
    );
  }

  /** @type {Live<{ goals: Goal[], problems: PlacedProblem[] }>} */
  const list = live(({ goals, problems }) => {
    const count = goals.filter(({ isOn }) => isOn).length;
    return [
      count > MANY &&
        notice(`${count} goals are ticked. Each one more makes the search slower, and the choice longer.`),
      problems.map(({ value, message, remedy }) =>
        html("p", { class: "doubtful" }, value && [html("code", null, value), " "], `${message} ${remedy}`),
      ),
      html("ul", { class: "entries listed-goals" }, goals.map(goalView)),
    ];
  });

  const own = action(
    "own-goal",
    "Write your own goal…",
    () => void openProposal("Add a goal", fullForm(context, state, "metrics", NEW_GOAL)),
  );
  const about =
    "Tick what matters; three to five is usual. The search finds every best trade-off between them, so you need not rank them.";
  const ticking = panel("Goals", hint(about), list, row(own));
  const rows = tableGrid(context, "metrics");
  const mending = panel(
    "Goals",
    hint("The list to tick comes back once the mistakes are mended."),
    rows.element,
  );

  return {
    element: stack(ticking, mending),
    show(next) {
      state = next;
      [ticking.hidden, mending.hidden] = [!next.overview.readable, next.overview.readable];
      if (!next.overview.readable) return rows.show(next);
      const goals = next.goals ?? [];
      first ??= new Set(goals.filter(({ isOn }) => isOn).map(({ sentence }) => sentence));
      list.show({
        goals: goals.toSorted((one, other) => rank(one) - rank(other)),
        problems: next.editing.problems.filter(({ table }) => table === "metrics"),
      });
    },
  };
}

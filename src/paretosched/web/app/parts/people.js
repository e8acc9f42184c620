// People who join, leave or are renamed.

import { html } from "../../shared/dom.js";
import { action, form } from "./acting.js";
import { sayDay } from "./calls.js";
import { closeButton, dialogButtons, openDialog } from "./dialogs.js";
import { entries, hint, labelled, panel, row, select } from "./widgets.js";

/** @import { Fields } from "../api.js" */
/** @import { InForce, PeopleChanges, Post } from "../payloads/year.js" */
/** @import { Child } from "../../shared/dom.js" */

/** @typedef {Pick<InForce, "residents" | "shifts" | "groups" | "start" | "end"> & PeopleChanges} People */

/** @param {People} shown @param {Post} post */
export function peoplePanel(shown, post) {
  const { residents, shifts, groups, start, end } = shown;
  const dayField = () => html("input", { type: "date", required: true, min: start, max: end });
  const nameField = () => html("input", { type: "text", required: true });
  /** @param {string[][]} options */
  const choice = (options) => select([["", "Choose…"], ...options], "", { required: true });

  /**
   * @param {string} title @param {Child[]} fields @param {string} about @param {string} verb
   * @param {string} path @param {() => Fields} answer
   */
  function ask(title, fields, about, verb, path, answer) {
    async function submit() {
      await post(path, answer());
      dialog.close();
      scrollTo(0, 0); // to what it means for the schedule
    }
    const buttons = dialogButtons(closeButton("Cancel"), html("button", { class: "primary" }, verb));
    const body = [html("div", { class: "fields" }, fields), hint(about), buttons];
    const dialog = openDialog(title, form(submit, { class: "stack" }, body));
  }
  function leave() {
    const [who, day] = [choice(residents.map((each) => [each, each])), dayField()];
    ask(
      "Someone leaves",
      [labelled("Who leaves", who), labelled("Their last day", day)],
      "What they worked stays theirs, and their group’s quotas shrink to fit. A revision passes on their calls.",
      "Record the leaver",
      "leavers",
      () => ({ resident: who.value, day: day.value }),
    );
  }
  function join() {
    const [who, day] = [nameField(), dayField()];
    const group = choice([...groups.map((each) => [each, each]), [" ", "None"]]);
    ask(
      "Someone joins",
      [
        labelled("Name", who),
        groups.length > 0 && labelled("Groups", group),
        labelled("Their first day", day),
      ],
      "They take their groups’ rules, and quotas in proportion to their time here. Without a quota, they may get no calls until you trade some.",
      "Record the joiner",
      "joiners",
      () => ({ resident: who.value, groups: group.value, day: day.value }),
    );
  }
  function rename() {
    const named = [...residents.map((old) => ["resident", old]), ...shifts.map((old) => ["shift", old])];
    const which = choice(named.map(([kind, old], at) => [`${at}`, kind === "shift" ? `Shift: ${old}` : old]));
    const name = nameField();
    ask(
      "Change a name",
      [labelled("Resident or shift", which), labelled("New name", name)],
      "No call moves. If you keep files of your own, they may go on using either name.",
      "Change the name",
      "renames",
      () => {
        const [kind, old] = named[Number(which.value)];
        return { kind, old, new: name.value };
      },
    );
  }
  return panel(
    "People",
    hint("The calls already worked stay on record."),
    row(
      action("leave", "Someone leaves…", leave),
      action("join", "Someone joins…", join),
      action("rename", "Change a name…", rename),
    ),
    peopleList(shown, post),
  );
}

/** @param {PeopleChanges} changes @param {Post} post */
export function peopleList({ joiners, leavers, renames }, post) {
  /** @param {string} table @param {string} resident @param {string} said */
  const removable = (table, resident, said) =>
    html(
      "div",
      { class: "offer" },
      html("p", null, html("b", null, resident), ` ${said}`),
      action(`${table}-${resident}`, "Remove", () => post(`${table}/remove`, { resident }), {
        class: "quiet",
        "aria-label": `Remove: ${resident} ${said}`,
      }),
    );
  const items = [
    ...leavers.map(({ resident, day }) => removable("leavers", resident, `leaves after ${sayDay(day)}`)),
    ...joiners.map(({ resident, day }) => removable("joiners", resident, `joins on ${sayDay(day)}`)),
    ...renames.map((each) => html("p", null, html("b", null, each.new), ` was called ${each.old}`)),
  ];
  return items.length > 0 && entries(items);
}

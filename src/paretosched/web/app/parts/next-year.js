// Starting next year: its dates, who moves up, who leaves and who joins.

import { button, html, table } from "../../shared/dom.js";
import { action, form } from "./acting.js";
import { closeButton, dialogButtons, openDialog } from "./dialogs.js";
import { openLedger } from "./ledger.js";
import { bullets, checkbox, hint, labelled, linkButton, panel, row } from "./widgets.js";

/** @import { Api } from "../api.js" */
/** @import { ListedYear, NextYear } from "../payloads/year.js" */

/** @param {ListedYear[]} years @param {Api} api */
export function yearsPanel(years, api) {
  const again = !years.at(-1)?.isThis;
  const others = years.filter(({ isThis }) => !isThis);
  return panel(
    "Across the years",
    hint(
      "The ledger shows what each person was to work, and has worked. Next year begins as a copy of these " +
        "tables, while this year stays in force.",
    ),
    row(
      action("ledger", "Ledger…", () => openLedger(api)),
      action("next-year", again ? "Start next year again…" : "Start next year…", () => openPlan(api, again)),
      others.map(({ key, name }) => linkButton(`#/${key}/year`, `Open ${name}`)),
    ),
  );
}

/** @param {Api} api @param {boolean} again */
async function openPlan(api, again) {
  /** @type {NextYear} */
  const plan = await api.get("next-year");
  const name = html("input", { type: "text", required: true, value: plan.name });
  const [start, end] = [plan.start, plan.end].map((value) =>
    html("input", { type: "date", required: true, value }),
  );

  const present = plan.people.map(({ resident, groups, next }) => {
    const stays = html("input", {
      type: "checkbox",
      checked: next !== null,
      "aria-label": `${resident} stays`,
    });
    const later = html("input", {
      type: "text",
      value: next ?? groups,
      "aria-label": `Groups of ${resident}`,
    });
    const follow = () => later.toggleAttribute("disabled", !stays.checked);
    stays.addEventListener("change", follow);
    follow();
    const cells = [groups, checkbox("Stays", stays), later].map((cell) => html("td", null, cell));
    return { resident, stays, later, line: html("tr", null, html("th", { scope: "row" }, resident), cells) };
  });

  const newcomers = html("div", { class: "newcomers" });
  /** @type {{ who: HTMLInputElement, groups: HTMLInputElement }[]} */
  const joining = [];
  /** @param {string} value */
  function addNewcomer(value) {
    const number = joining.length + 1;
    const who = html("input", { type: "text", placeholder: "Name", "aria-label": `Newcomer ${number}` });
    const groups = html("input", {
      type: "text",
      value,
      placeholder: "Groups",
      "aria-label": `Groups of newcomer ${number}`,
    });
    joining.push({ who, groups });
    newcomers.append(who, groups);
    return who;
  }
  for (const groups of plan.joining) addNewcomer(groups);
  const more = button(
    "add-newcomer",
    { onclick: () => addNewcomer(plan.joining[0] ?? plan.people[0].groups).focus() },
    "Add a newcomer",
  );

  async function submit() {
    /** @type {{ programme: string, notes: string[] }} */
    const { programme, notes } = await api.post("next-year", {
      name: name.value,
      start: start.value,
      end: end.value,
      again,
      staying: present.flatMap(({ resident, stays, later }) =>
        stays.checked ? [{ resident, groups: later.value }] : [],
      ),
      joining: joining.flatMap(({ who, groups }) =>
        who.value.trim() ? [{ resident: who.value, groups: groups.value }] : [],
      ),
    });
    dialog.close();
    openDialog(
      `${name.value} is ready`,
      html("p", null, "You edit it under “Set up”. What is left for you:"),
      bullets(notes),
      dialogButtons(
        closeButton("Stay in this year"),
        linkButton(`#/${programme}/setup`, "Open next year", "primary"),
      ),
    );
  }
  const dialog = openDialog(
    "Start next year",
    form(
      submit,
      { class: "stack" },
      hint(
        "The rules, shifts and goals carry over, the named days move, this year’s calls become the history, " +
          "and the requests are cleared.",
      ),
      html(
        "div",
        { class: "fields" },
        labelled("Name", name),
        labelled("First night", start),
        labelled("Last night", end),
      ),
      html("h3", null, "Who stays"),
      table(
        "Who stays",
        ["Resident", "This year", "Next year", "In the groups"],
        present.map(({ line }) => line),
        "staying",
      ),
      html("h3", null, "Who joins"),
      hint(
        "A row with no name is left out. If you do not know a name yet, make one up, and change it later.",
      ),
      newcomers,
      row(more),
      dialogButtons(closeButton("Cancel"), html("button", { class: "primary" }, "Start next year")),
    ),
  );
  dialog.classList.add("wide");
}

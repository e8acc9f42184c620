// New programme: a few questions, from which the app makes a whole year that it can edit.

import { fill, html } from "../../shared/dom.js";
import { countOf } from "../../shared/words.js";
import { Refused } from "../api.js";
import { attempt, form } from "../parts/acting.js";
import { closeButton, dialogButtons, openDialog } from "../parts/dialogs.js";
import { browserZone, zoneField } from "../parts/timezone.js";
import { bullets, hint, labelled, linkButton, panel, row, stepHeading } from "../parts/widgets.js";
import { columnsOf } from "../setup/columns.js";
import { grid } from "../setup/grid.js";
import { placeFields } from "../setup/holidays.js";
import { peopleIn } from "./people-list.js";

/** @import { Problem } from "../payloads/common.js" */
/** @import { Cells } from "../payloads/setup.js" */
/** @import { NewState } from "../payloads/start.js" */
/** @import { Context, Step } from "../step.js" */

const EXAMPLE_LIST = "PGY2\nAda Example\nBo Sample\n\nPGY3\nCy Specimen";

/** Each class with its people, so that a list that was misread shows. @param {Cells[]} people */
function roster(people) {
  const classes = [...new Set(people.map(({ groups }) => groups))].map((name) => {
    const names = people
      .filter(({ groups }) => groups === name)
      .map(({ resident }) => html("li", null, resident));
    return html("div", null, name && html("b", null, name), html("ul", null, names));
  });
  return [
    html("b", { role: "status" }, people.length > 0 && countOf(people.length, "person", "people")),
    classes,
  ];
}

/** @param {Context} context @param {NewState} offered */
function questions({ api }, { kinds, columns, ...year }) {
  const name = html("input", { type: "text", required: true, placeholder: "Such as Psychiatry call" });
  const start = html("input", { type: "date", required: true, value: year.start, onchange: followStart });
  const end = html("input", { type: "date", required: true, value: year.end });
  const zone = zoneField(browserZone());
  const place = placeFields(() => year);
  const list = html("textarea", { rows: 8, required: true, placeholder: EXAMPLE_LIST, oninput: showAll });
  const people = html("div", { class: "roster" });
  let [kind, isEdited, isEndChosen] = [kinds[0], false, false];
  let shifts = kind.shifts;
  /** @type {Problem[]} */
  let problems = [];
  const shiftGrid = grid({
    ...{ key: "shifts", label: "Shifts", noun: "shift" },
    async save(_, change) {
      [shifts, isEdited, problems] = [change(structuredClone(shifts)), true, []];
      showAll();
    },
  });

  function followStart() {
    const last = start.valueAsDate;
    if (isEndChosen || !last) return;
    last.setUTCFullYear(last.getUTCFullYear() + 1, last.getUTCMonth(), last.getUTCDate() - 1);
    end.valueAsDate = last;
  }
  end.addEventListener("input", () => {
    isEndChosen = true;
  });

  function showAll() {
    const residents = peopleIn(list.value);
    fill(people, roster(residents));
    const atCells = problems.map((each) => ({
      ...{ ...each, isMistake: true },
      ...{ index: (each.row ?? 0) - 2, field: each.column ?? null },
    }));
    const shown = columnsOf("shifts", columns, { residents, shifts });
    const withMain = shown.map((each) =>
      each.name === "hospital" ? { ...each, placeholder: "Main" } : each,
    );
    shiftGrid.show({ columns: withMain, rows: shifts, problems: atCells });
  }

  /** Shifts that the user has changed are kept. @param {typeof kind} each */
  function choice(each) {
    function choose() {
      [kind, shifts] = [each, isEdited ? shifts : each.shifts];
      showAll();
    }
    const input = html("input", { type: "radio", name: "kind", checked: each === kind, onchange: choose });
    return html(
      "label",
      { class: "kind" },
      input,
      html("b", null, each.title),
      html("small", null, each.about),
    );
  }

  /** Those of the shifts go to their cells. A row of a table that the user has not seen is not named. */
  /** @param {unknown} error @returns {never} */
  function placeProblems(error) {
    if (!(error instanceof Refused && error.failure.problems)) throw error;
    problems = error.failure.problems.filter(({ file }) => file === "shifts");
    showAll();
    const said = error.failure.problems.map(({ value, message, remedy }) => ({
      message: value ? `“${value}”: ${message}` : message,
      remedy,
    }));
    throw new Refused({ message: "", problems: said });
  }

  async function create() {
    const given = { name: name.value, start: start.value, end: end.value, timezone: zone.input.value };
    const fields = { ...given, ...place.chosen(), kind: kind.key, residents: peopleIn(list.value), shifts };
    /** @type {Promise<{ programme: string, notes: string[] }>} */
    const making = api.post("new", fields);
    const { programme, notes } = await making.catch(placeProblems);
    const enter = () => location.replace(`#/${programme}/setup`);
    if (!notes.length) return enter();
    const buttons = dialogButtons(closeButton("Go on", { class: "primary" }));
    openDialog("Your programme is made", bullets(notes), buttons).addEventListener("close", enter);
  }

  showAll();
  attempt(place.load);
  return form(
    create,
    { class: "stack new-programme" },
    stepHeading(
      "New programme",
      "Four questions give a year that you can search. Everything can be changed afterwards.",
    ),
    panel(
      "1. What is it called, and when does it run?",
      html(
        "div",
        { class: "fields wide" },
        labelled("Name", name),
        labelled("First night", start),
        labelled("Last night", end),
        zone.element,
        place.fields,
      ),
    ),
    panel(
      "2. Who takes call?",
      hint(
        "Type one name on each line, or paste them from Excel or an email. A class may stand above its people, or after each name.",
      ),
      html("div", { class: "pair" }, labelled("People", list), people),
    ),
    panel(
      "3. Which kind is most like yours?",
      hint("It gives you shifts, rules and goals to begin with."),
      html("div", { class: "kinds", role: "radiogroup", "aria-label": "Kind" }, kinds.map(choice)),
    ),
    panel(
      "4. What are the shifts?",
      hint(
        "Change these to your own names, days and times. Days may be like Mon-Thu, weekend or Jul 1 - Aug 1. ",
        "A call that ends two dates later ends at 17:00 +2.",
      ),
      shiftGrid,
    ),
    row(
      html("button", { class: "primary large" }, "Make the programme"),
      linkButton("#/", "Cancel", "quiet"),
    ),
  );
}

/** @param {Context} context @returns {Step<NewState>} */
export function newProgramme(context) {
  const element = html("div");
  return {
    element,
    source: () => "new",
    show: (offered) => element.firstChild ?? element.append(questions(context, offered)),
  };
}

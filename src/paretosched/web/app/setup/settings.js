// The programme's name, dates and options, and working on it in Excel.

import { fill, html } from "../../shared/dom.js";
import { countOf } from "../../shared/words.js";
import { action, attempt } from "../parts/acting.js";
import { closeButton, confirmDialog, dialogButtons, openDialog } from "../parts/dialogs.js";
import { problemList } from "../parts/failure.js";
import { fileButton } from "../parts/files.js";
import { live } from "../parts/live.js";
import { zoneList } from "../parts/timezone.js";
import { bullets, hint, labelled, panel, row, stack } from "../parts/widgets.js";
import { inWords } from "./columns.js";
import { tableGrid } from "./tables.js";

/** @import { Live } from "../parts/live.js" */
/** @import { BroughtBack, ColumnSpec, EditableState } from "../payloads/setup.js" */
/** @import { Section, SectionContext } from "./section.js" */

/** @type {Record<string, string>} */
const LABELS = {
  start: "First night",
  end: "Last night",
  timezone: "Time zone",
  protect_night_before: "Also keep the night before a request free",
  eoc_name: "What moonlighters are called",
  week_starts: "Calendars start on",
  count_weeks_from: "Rules count weeks from",
};

/** Where the workbook's own hint speaks of a blank cell. @type {Record<string, string>} */
const HINTS = {
  protect_night_before: "So that nobody begins their time off just after a call.",
  count_weeks_from: "The first day of the weeks that rules count.",
  split_blocks_on: "The weekday on which a block with two rotations changes.",
};

/** What holds while a choice is not made. @type {Record<string, string>} */
const WHEN_NOT_SET = {
  date_order: "Work it out from the dates",
  protect_night_before: "no (the usual)",
  count_weeks_from: "Mon (the usual)",
  split_blocks_on: "In the middle of the block",
};

/** @param {SectionContext} context @param {ColumnSpec} spec */
function settingField({ edit }, { name, kind, keywords, hint: help }) {
  const label = LABELS[name] ?? inWords(name);
  const list = name === "timezone" && zoneList("zones");
  const control = keywords.length
    ? html(
        "select",
        null,
        ["", ...keywords].map((value) =>
          html("option", { value }, value || (WHEN_NOT_SET[name] ?? "Not set")),
        ),
      )
    : html("input", { type: kind === "date" ? "date" : "text", list: list && "zones" });
  const note = html("p", { class: "hint", id: `setting-${name}` });
  let [shown, text] = ["", ""];
  function save() {
    const { value } = control;
    if (value === shown) return;
    shown = value;
    const said = value ? `Set ${label.toLowerCase()} to ${value}` : `Cleared ${label.toLowerCase()}`;
    attempt(() =>
      edit(said, ({ settings }) => {
        const at = settings.findIndex((each) => each.setting === name);
        const rows = value ? [{ ...settings[at], setting: name, value }] : [];
        return { settings: at < 0 ? [...settings, ...rows] : settings.toSpliced(at, 1, ...rows) };
      }),
    );
  }
  // A date field reports a change at each digit of its year.
  control.addEventListener(kind === "date" ? "blur" : "change", save);
  /** @type {HTMLElement} */ (control).addEventListener("keydown", ({ key }) => key === "Enter" && save());
  control.setAttribute("aria-describedby", note.id);
  return {
    element: html("div", null, labelled(label, control), list, note),
    /** @param {EditableState} state */
    show({ editing: { tables, problems } }) {
      const at = tables.settings.findIndex((each) => each.setting === name);
      if (control.value === shown) {
        const value = tables.settings[at]?.value ?? "";
        if (control.value !== value) control.value = value;
        shown = control.value;
      }
      const problem = problems.find((each) => each.table === "settings" && each.index === at);
      control.dataset.key = at < 0 ? name : `settings-${at}-value`;
      control.ariaInvalid = problem?.isMistake ? "true" : null;
      note.className = problem ? (problem.isMistake ? "wrong" : "doubtful") : "hint";
      const said = problem
        ? `${problem.message} ${problem.remedy}`
        : kind === "date"
          ? ""
          : (HINTS[name] ?? help);
      if (said !== text) fill(note, said);
      text = said;
    },
  };
}

/** @param {SectionContext} context @param {File[]} files */
async function bringBack({ api, send }, files) {
  /** @type {BroughtBack} */
  const { edition, tables, differences, warnings } = await api.upload("tables/compare", files);
  if (!Object.keys(tables).length) {
    const text = "It says the same as the tables in the app. Was it saved in Excel?";
    openDialog("Nothing differs", html("p", null, text), dialogButtons(closeButton("Close")));
    return;
  }
  const body = [
    hint(
      "It replaces the tables in the app, with any edits that you have made here since the download. This would change:",
    ),
    bullets(differences),
    warnings.length > 0 && [
      html("h4", null, countOf(warnings.length, "warning")),
      problemList("brought", warnings, 3, { areWarnings: true }),
    ],
  ];
  if (await confirmDialog(`Take ${files[0].name}?`, body, "Take the changes"))
    await send("tables/edit", { edition, tables, said: `Took the changes in ${files[0].name}` });
}

/** @param {SectionContext} context @returns {Section} */
export function settingsSection(context) {
  const holder = html("div", { class: "fields settings" });
  /** @type {ReturnType<typeof settingField>[]} */
  let fields = [];
  let title = "";
  /** @type {Live<string>} */
  const place = live((path) => hint(`The commands can read this programme too. Its tables are in ${path}.`));
  const rows = tableGrid(context, "settings");
  const strays = panel("Rows that no field above shows", rows.element);
  const download = () => context.api.download("tables.xlsx", `${title}.xlsx`);
  const excel = panel(
    "Work in Excel",
    hint("Download a copy, change it, and bring it back. You see the differences before they are taken."),
    row(
      action("download-workbook", "Download as a workbook", download),
      fileButton("bring-back", "Bring a workbook back", (files) => bringBack(context, files), {
        multiple: false,
      }),
    ),
    place,
  );
  return {
    element: stack(panel("Settings", holder), strays, excel),
    show(state) {
      const { settings, tables } = state.editing;
      if (!fields.length) {
        fields = settings.map((spec) => settingField(context, spec));
        fill(
          holder,
          fields.map(({ element }) => element),
        );
      }
      for (const field of fields) field.show(state);
      // Only a file that was changed outside the app has such rows.
      const known = new Set(settings.map(({ name }) => name));
      strays.hidden = tables.settings.every(({ setting }) => known.delete(setting));
      if (!strays.hidden) rows.show(state);
      title = state.overview.title;
      place.show(state.place);
    },
  };
}

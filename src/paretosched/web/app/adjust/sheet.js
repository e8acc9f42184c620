// The draft's calendar, under the bar that turns its months.

import { button, byKey, html } from "../../shared/dom.js";
import { action } from "../parts/acting.js";
import { keyOf } from "../parts/calls.js";
import { live } from "../parts/live.js";
import { labelled, panelFrame, row, select } from "../parts/widgets.js";
import { monthKey, monthOf, monthsOf, monthView, sayMonth } from "./month.js";

/** @import { Editor } from "./editor.js" */
/** @import { MonthListeners } from "./month.js" */
/** @import { Live } from "../parts/live.js" */
/** @import { Call } from "../payloads/common.js" */

/** @param {Editor} editor @param {MonthListeners} on */
export function calendarSheet(editor, on) {
  /** @type {Live<{ months: string[], month: string, people: string[], person: string }>} */
  const bar = live(({ months, month, people, person }) => {
    /** @param {string} label @param {string} sign @param {number} offset */
    const turn = (label, sign, offset) => {
      const to = months[months.indexOf(month) + offset];
      return button(
        label,
        { "aria-label": label, disabled: !to, onclick: () => editor.look({ month: to }) },
        sign,
      );
    };
    const shown = () =>
      editor.draft.calls.filter((call) => (person ? call[2] === person : monthOf(call[0]) === month));
    return row(
      turn("Previous month", "‹", -1),
      select(
        months.map((each) => [each, sayMonth(each)]),
        month,
        {
          "aria-label": "Month",
          "data-key": "month",
          class: "month-name",
          onchange: ({ currentTarget }) => editor.look({ month: currentTarget.value }),
        },
      ),
      turn("Next month", "›", 1),
      html("span", { class: "push" }),
      labelled(
        "Highlight",
        select([["", "nobody"], ...people.map((each) => [each, each])], person, {
          "data-key": "person",
          onchange: ({ currentTarget }) => editor.look({ person: currentTarget.value }),
        }),
      ),
      action("pin-shown", person ? "Pin all their calls" : "Pin this month", () =>
        editor.change("pin", { calls: shown(), on: true }),
      ),
    );
  });
  const calendar = live(() => [monthView(editor.draft, editor.view, on), monthKey(editor.draft)]);
  const element = panelFrame("Calendar", { class: "panel sheet" }, bar, calendar);

  /** @param {Call} call */
  const focusOn = (call) => byKey(calendar, `call ${keyOf(call)}`)?.focus();

  return {
    element,
    focusOn,
    /** Turns to the month nearest `day`. @param {string} day @param {Call} [call] */
    showDay(day, call) {
      const { start, end } = editor.draft;
      editor.look({ month: monthOf([start, day, end].sort()[1]) });
      if (call) focusOn(call);
    },
    draw() {
      const { draft, view } = editor;
      const { month, chosen, person } = view;
      bar.show({ months: monthsOf(draft), month, people: draft.residents, person });
      calendar.show([draft.edition, draft.reading, month, chosen, person]);
    },
  };
}

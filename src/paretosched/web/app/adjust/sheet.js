// The draft's calendar, under the bar that turns its months.

import { button, find, findAll, html } from "../../shared/dom.js";
import { daysByMonth, monthOf, plusDays, sayMonth } from "../../shared/month.js";
import { action } from "../parts/acting.js";
import { keyOf } from "../parts/calls.js";
import { live } from "../parts/live.js";
import { labelled, panelFrame, row, select } from "../parts/widgets.js";
import { monthKey, monthView } from "./month.js";

/** @import { Editor } from "./editor.js" */
/** @import { MonthListeners } from "./month.js" */
/** @import { Live } from "../parts/live.js" */
/** @import { Call } from "../payloads/common.js" */

/** @type {Record<string, number | undefined>} */
const ARROWS = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -7, ArrowDown: 7 };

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
  const months = () => daysByMonth(editor.draft.start, editor.draft.end);
  const calendar = live(
    () => [
      monthView(editor.draft, months().get(editor.view.month) ?? [], editor.view, on),
      monthKey(editor.draft),
    ],
    { class: "live", onkeydown: followArrow },
  );
  const element = panelFrame("Calendar", { class: "panel sheet" }, bar, calendar);

  /** @param {Call} call */
  const focusOn = (call) => find(calendar, `[data-key^="${CSS.escape(`call ${keyOf(call)}`)}"]`)?.focus();

  /** A date's buttons, turning to its month if need be. @param {string} day */
  function buttonsOn(day) {
    if (monthOf(day) !== editor.view.month) editor.look({ month: monthOf(day) });
    return findAll(calendar, `[data-day="${day}"]`);
  }

  /**
   * Left and right go by day. Up and down go through a day's calls, and then by week.
   * @param {KeyboardEvent} event
   */
  function followArrow(event) {
    const [step, from] = [ARROWS[event.key], find(calendar, ":focus")];
    const start = from?.dataset.day;
    if (!step || !start || event.altKey || event.metaKey) return;
    event.preventDefault();
    const [isVertical, place] = [Math.abs(step) > 1, buttonsOn(start).indexOf(from)];
    let to = isVertical ? buttonsOn(start)[place + Math.sign(step)] : undefined;
    for (
      let day = plusDays(start, step);
      !to && editor.draft.start <= day && day <= editor.draft.end;
      day = plusDays(day, step)
    ) {
      const there = buttonsOn(day);
      to = isVertical ? there.at(step > 0 ? 0 : -1) : (there[place] ?? there.at(-1));
    }
    to ??= buttonsOn(start)[place];
    for (const each of findAll(calendar, '[tabindex="0"]')) each.tabIndex = -1;
    to.tabIndex = 0;
    to.focus();
  }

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
      const { month, chosen, whole, person } = view;
      bar.show({ months: [...months().keys()], month, people: draft.residents, person });
      calendar.show([draft.edition, draft.reading, month, chosen, whole, person]);
    },
  };
}

// Rotations and requests as a year by person. Linked tables are shown, and the app's own are edited.

import { announce, button, fill, html } from "../../shared/dom.js";
import { countOf, listed } from "../../shared/words.js";
import { bringButton } from "../files/section.js";
import { dateInWords, datesOf, KINDS, rowInWords } from "../files/wording.js";
import { attempt } from "../parts/acting.js";
import { live } from "../parts/live.js";
import { bullets, firstFew, hint, notice, panelFrame, row, stack } from "../parts/widgets.js";
import { tableGrid } from "../setup/tables.js";
import { calendarOf, drawYear } from "./chart.js";
import { editStretch, showStretch } from "./form.js";
import { gestures } from "./gestures.js";

/** @import { Live } from "../parts/live.js" */
/** @import { Cover, Stretch, Timeline } from "../payloads/files.js" */
/** @import { Cells, EditableState, SetupState } from "../payloads/setup.js" */
/** @import { Section, SectionContext } from "../setup/section.js" */
/** @import { Bar } from "./chart.js" */
/** @import { Drawn, Target } from "./gestures.js" */

/** Pixels for a day; the year as a whole fits the screen. */
const ZOOMS = { Year: 0, Months: 9, Days: 24 };
const KEYS =
  "Arrow keys move, and with Ctrl they jump to the next entry. Shift selects several days. Space goes through " +
  "entries that overlap. Enter opens one, or adds one.";

/** @param {Cover} cover */
function coverInWords({ shifts, needed, free, askedOff }) {
  const who = free.length ? `only ${listed(free)} ${free.length > 1 ? "are" : "is"} free` : "nobody is free";
  const more = askedOff.length ? `; ${listed(askedOff)} asked for time off` : "";
  return `${listed(shifts)} ${shifts.length > 1 ? "need" : "needs"} ${needed}, and ${who}${more}.`;
}

/** @param {SectionContext} context @param {boolean} isLinked */
export function timelineView(context, isLinked) {
  const { api, send } = context;
  /** @type {Timeline} */
  let timeline = { edition: null, year: null };
  /** @type {Drawn | undefined} */
  let drawn;
  /** @type {keyof typeof ZOOMS} */
  let zoom = "Year";
  let [asked, drawnReading] = [0, 0];

  const advice = isLinked
    ? "Point at anything to see its dates, and where it was read."
    : "Drag across the days to add a rotation (upper line) or a request (lower line). Click one to change it.";
  const readout = html("p", { class: "readout" }, advice);
  const frame = html("div", {
    class: "timeline",
    role: "application",
    "aria-label": `The year by person. ${KEYS}`,
    tabindex: 0,
  });
  frame.addEventListener("pointerleave", () => fill(readout, advice));
  frame.addEventListener("focus", () => frame.matches(":focus-visible") && fill(readout, KEYS));

  /** @param {Stretch} stretch */
  function saver({ table, index }) {
    const { edition } = timeline; // a row's index holds only for the edition that was drawn
    return (/** @type {Cells | null} */ cells, calls = true) =>
      send("timeline", { edition, table, index, cells, calls });
  }
  /** @param {Stretch} stretch */
  const edit = (stretch) => timeline.year && editStretch(timeline.year, stretch, saver(stretch));
  /** @param {string} table @param {Cells} cells */
  const add = (table, cells) => edit({ table, cells, origin: "", index: null, barsCalls: false });
  /** @param {Stretch} stretch */
  const open = (stretch) => (stretch.index === null ? showStretch(stretch, isLinked) : edit(stretch));
  /** @param {Target} target */
  const datesAt = ({ first, last }) => ({
    start: drawn?.calendar.isoOf(first) ?? "",
    end: drawn?.calendar.isoOf(last) ?? "",
  });

  /** The bar is in its new place at once, and goes back if that is refused. @param {Bar} bar @param {Target} target */
  async function move(bar, target) {
    const element = target.lane?.element.children[target.lane.bars.indexOf(bar)];
    if (element instanceof HTMLElement)
      Object.assign(element.style, drawn?.calendar.across(target.first, target.last));
    frame.classList.add("stale");
    try {
      await saver(bar)(datesAt(target));
    } finally {
      if (asked === drawnReading) draw();
    }
  }

  gestures(
    frame,
    () => drawn,
    () => !isLinked,
    {
      tell(target, aloud) {
        const [{ lane, bar }, dates] = [target, datesAt(target)];
        const cover = dates.start === dates.end && timeline.year?.thin.find(({ day }) => day === dates.start);
        const what = bar
          ? `${rowInWords(bar.cells)}${bar.origin && ` (from ${bar.origin})`}`
          : lane && `${lane.person}, ${lane.table}`;
        fill(
          readout,
          html("b", null, datesOf(dates)),
          what && ` — ${what}`,
          cover && html("span", { class: "thin" }, ` ${coverInWords(cover)}`),
        );
        if (aloud) announce(readout.textContent ?? "");
      },
      open(target) {
        if (target.bar) open(target.bar);
        else if (!isLinked) add(target.lane.table, { resident: target.lane.person, ...datesAt(target) });
      },
      move(target) {
        const { bar } = target;
        if (!bar) return;
        // One that came from a file is changed only after saying what that means.
        if (bar.origin) edit({ ...bar, cells: { ...bar.cells, ...datesAt(target) } });
        else attempt(() => move(bar, target), frame);
      },
    },
  );

  /** @param {keyof typeof ZOOMS} to @param {number} [day] The day to bring to the middle. */
  function setZoom(to, day) {
    if (!drawn) return;
    const { backdrop, calendar } = drawn;
    const middle = (frame.clientWidth - backdrop.offsetLeft) / 2;
    const share =
      day === undefined
        ? frame.scrollLeft && (frame.scrollLeft + middle) / backdrop.offsetWidth
        : day / calendar.days;
    [zoom, frame.dataset.zoom] = [to, to];
    frame.style.setProperty("--track", `${ZOOMS[to] * calendar.days}px`);
    frame.scrollLeft = share * backdrop.offsetWidth - middle;
    zooms.show(to);
  }
  /** @type {Live<string>} */
  const zooms = live(
    (chosen) =>
      /** @type {(keyof typeof ZOOMS)[]} */ (Object.keys(ZOOMS)).map((name) =>
        button(
          `zoom-${name.toLowerCase()}`,
          { class: "quiet", "aria-pressed": String(name === chosen), onclick: () => setZoom(name) },
          name,
        ),
      ),
    { class: "row zooms" },
  );

  /** @type {Live<{ thin: Cover[], outside: Stretch[] }>} */
  const remarks = live(({ thin, outside }) => {
    const short = thin.filter(({ free, needed }) => free.length < needed).length;
    /** @param {Cover} cover @param {number} at */
    const night = (cover, at) => {
      const go = () => {
        setZoom("Days", drawn?.calendar.dayOf(cover.day));
        frame.scrollIntoView({ block: "nearest" });
      };
      return [
        button(`night-${at}`, { class: "link", onclick: go }, dateInWords(cover.day)),
        `: ${coverInWords(cover)}`,
      ];
    };
    /** @param {Stretch} stretch @param {number} at */
    const stray = (stretch, at) =>
      button(`outside-${at}`, { class: "link", onclick: () => open(stretch) }, rowInWords(stretch.cells));
    const worstFirst = thin.toSorted((a, b) => a.free.length - a.needed - (b.free.length - b.needed));
    /** @param {string} name @param {string} title @param {import("../../shared/dom.js").Child} body */
    const fold = (name, title, body) =>
      html("details", { "data-name": name }, html("summary", { "data-key": name }, title), body);
    return [
      outside.length > 0 &&
        fold(
          "outside",
          `${countOf(outside.length, "entry lies", "entries lie")} outside the schedule’s dates`,
          firstFew("strays", outside.map(stray), 10, bullets),
        ),
      thin.length > 0
        ? fold(
            "thin",
            `Cover is thin on ${countOf(thin.length, "date")}${short ? `, and too few are free on ${short}` : ""}`,
            [
              hint("This counts rotations and requests only. Your rules may leave fewer people still."),
              firstFew("nights", worstFirst.map(night), 10, bullets),
            ],
          )
        : hint("Rotations and requests leave no date thinly covered."),
    ];
  });

  const key = [
    ["no-calls", "No calls"],
    ...Object.entries(KINDS),
    ["thin", "Thin cover"],
    ["short", "Too few free"],
  ].map(([tone, text]) => html("span", null, html("i", { class: tone }), text));
  /** @param {string} table @param {string} text */
  const adder = (table, text) =>
    button(`add-${table}`, { onclick: () => add(table, { start: timeline.year?.start ?? "" }) }, text);
  const tools = row(
    html("h3", null, "Rotations and requests"),
    !isLinked && [
      bringButton(context, "bring"),
      adder("rotations", "Add a rotation"),
      adder("requests", "Add a request"),
    ],
    zooms,
  );
  const body = html(
    "div",
    { class: "timeline-body", hidden: true },
    readout,
    frame,
    html("p", { class: "timeline-key" }, key),
    remarks,
  );
  const blocked = notice("The year is drawn as soon as the mistakes in the tables are mended.");
  blocked.hidden = true;

  function draw() {
    const { year } = timeline;
    frame.classList.remove("stale");
    [body.hidden, blocked.hidden, drawn] = [!year, Boolean(year), undefined];
    for (const each of tools.querySelectorAll("[data-key^=add-]")) each.toggleAttribute("disabled", !year);
    if (!year) return;
    const { element, outside, ...parts } = drawYear(year);
    const { scrollLeft, scrollTop } = frame;
    drawn = { ...parts, calendar: calendarOf(year) };
    fill(frame, element);
    setZoom(zoom);
    frame.scrollTo(scrollLeft, scrollTop);
    remarks.show({ thin: year.thin, outside });
  }

  return {
    element: panelFrame("Rotations and requests", {}, tools, blocked, body),
    /** @param {SetupState} state */
    async show({ overview: { reading } }) {
      if (asked === reading) return;
      asked = reading;
      frame.classList.add("stale");
      /** @type {Promise<Timeline>} */
      const asking = api.get("timeline");
      const found = await asking.catch(() => null);
      if (asked !== reading) return;
      drawnReading = reading;
      if (!found) asked = 0;
      timeline = found ?? timeline;
      draw();
    },
  };
}

/** The year, and under it the same rows as tables, for pasting and for mending mistakes.
 * @param {SectionContext} context @returns {Section}
 */
export function timelineSection(context) {
  const year = timelineView(context, false);
  /** @type {EditableState} */
  let state;
  const tables = Object.entries({
    services: "What each rotation means for call",
    rotations: "Rotations as a table",
    requests: "Requests as a table",
  }).map(([table, title]) => {
    const grid = tableGrid(context, table);
    // A year has a thousand rows, so they are drawn only once they are asked for.
    /** @type {HTMLDetailsElement} */
    const fold = html(
      "details",
      { class: "panel", ontoggle: () => fold.open && grid.show(state) },
      html("summary", { "data-key": `table-${table}` }, title),
      grid.element,
    );
    return { table, grid, fold };
  });
  return {
    element: stack(
      year.element,
      tables.map(({ fold }) => fold),
    ),
    show(next) {
      state = next;
      for (const { table, grid, fold } of tables) {
        fold.open ||= next.editing.problems.some((each) => each.table === table && each.isMistake);
        if (fold.open || context.parameters.get("cell")?.startsWith(table)) grid.show(next);
      }
      year.show(next);
    },
  };
}

// Each person's calls, hours, weekends and holidays, as planned and as worked, year by year.

import { html, numberHeading, table } from "../../shared/dom.js";
import { capitalised } from "../../shared/words.js";
import { action } from "./acting.js";
import { closeButton, dialogButtons, openDialog } from "./dialogs.js";
import { live } from "./live.js";
import { hint, labelled, row, select } from "./widgets.js";

/** @import { Api } from "../api.js" */
/** @import { Live } from "./live.js" */
/** @import { Ledger, LedgerEntry } from "../payloads/year.js" */

/** @param {Api} api */
export async function openLedger(api) {
  /** @type {Ledger} */
  const { loads, periods } = await api.get("ledger");
  const headings = loads.flatMap((load) =>
    ["planned", "worked", "to come"].map((stage) =>
      numberHeading([html("b", null, capitalised(load)), ` ${stage}`]),
    ),
  );
  /** @param {LedgerEntry} entry */
  const line = ({ person, planned, worked, published }) =>
    html(
      "tr",
      null,
      html("th", { scope: "row" }, person),
      loads.map((_, at) =>
        [planned[at], worked[at], published[at] - worked[at]].map((value, stage) => {
          const isOff = stage === 0 && planned[at] !== published[at];
          return html(
            "td",
            { class: "number" },
            html(isOff ? "mark" : "span", null, value.toLocaleString("en")),
          );
        }),
      ),
    );
  /** @type {Live<number>} */
  const shown = live((index) => {
    const { title, plannedIn, entries } = periods[index];
    return [
      table(`Ledger: ${title}`, ["Resident", ...headings], entries.map(line), "ledger"),
      hint(
        plannedIn && `The plan is version ${plannedIn}. `,
        "A planned number is marked where the calls worked and to come no longer add up to it.",
      ),
    ];
  });
  const last = periods.length - 1;
  const period = select(
    periods.map(({ title }, index) => [index, title]),
    last,
  );
  period.addEventListener("change", () => shown.show(period.selectedIndex));
  shown.show(last);
  const save = action("save-ledger", "Download for a spreadsheet", () =>
    api.download("ledger.csv", "ledger.csv"),
  );
  const dialog = openDialog(
    "Ledger",
    row(labelled("Period", period)),
    shown,
    dialogButtons(save, closeButton("Close")),
  );
  dialog.classList.add("widest");
}

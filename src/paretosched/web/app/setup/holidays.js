// Choosing whose public holidays count.

import { fill, html } from "../../shared/dom.js";
import { countOf } from "../../shared/words.js";
import { appApi } from "../api.js";
import { attempt, form } from "../parts/acting.js";
import { closeButton, dialogButtons, openDialog } from "../parts/dialogs.js";
import { browserZone } from "../parts/timezone.js";
import { hint, labelled } from "../parts/widgets.js";

/** @import { Tables } from "../payloads/setup.js" */
/** @import { Countries, Holidays } from "../payloads/start.js" */
/** @import { SectionContext } from "./section.js" */

/** @param {[value: string, text: string][]} pairs @param {string} none */
const options = (pairs, none) =>
  [["", none], ...pairs.sort((a, b) => a[1].localeCompare(b[1]))].map(([value, text]) =>
    html("option", { value }, text),
  );

/** A country, at first that of this computer, and one of its regions. @param {() => { start: string, end: string }} dates */
export function placeFields(dates) {
  const country = html("select", { onchange: () => attempt(showRegions) });
  const region = html("select");
  const regionField = labelled("State or region", region);
  const chosen = () => ({ country: country.value, region: region.value });
  /** @returns {Promise<Holidays>} */
  const holidays = () => appApi.post("holidays", { ...chosen(), ...dates() });

  async function showRegions() {
    const asked = country.value;
    fill(region);
    const regions = asked ? Object.entries((await holidays()).regions) : [];
    if (asked !== country.value) return;
    fill(region, options(regions, "National holidays only"));
    regionField.hidden = !regions.length;
  }
  async function load() {
    /** @type {Countries} */
    const { codes, likely } = await appApi.post("countries", { timezone: browserZone() });
    const names = new Intl.DisplayNames("en", { type: "region" });
    fill(
      country,
      options(
        codes.map((code) => [code, names.of(code) ?? code]),
        "No holidays",
      ),
    );
    const guess = likely ?? new Intl.Locale(navigator.language).region ?? "";
    country.value = codes.includes(guess) ? guess : "";
    await showRegions();
  }
  regionField.hidden = true;
  return { fields: [labelled("Public holidays of", country), regionField], chosen, holidays, load };
}

/** @param {SectionContext} context @param {Tables} tables */
export async function addHolidays({ edit }, tables) {
  /** @param {string} name */
  const setting = (name) => tables.settings.find((row) => row.setting === name)?.value ?? "";
  const place = placeFields(() => ({ start: setting("start"), end: setting("end") }));
  async function add() {
    const found = place.chosen().country ? (await place.holidays()).rows : [];
    const rows = found.filter(
      ({ name, start }) => !tables.days.some((row) => row.name === name && row.start === start),
    );
    if (rows.length) {
      await edit(`Added ${countOf(rows.length, "holiday")}`, ({ days }) => ({ days: [...days, ...rows] }));
      dialog.close();
    } else
      fill(said, found.length ? "All of them are listed already." : "That gives no holidays on your dates.");
  }
  const said = hint("They get the name holidays. Remove any that your hospital does not keep.");
  const buttons = dialogButtons(closeButton("Cancel"), html("button", { class: "primary" }, "Add them"));
  said.role = "status";
  await place.load();
  const fields = html("div", { class: "fields wide" }, place.fields);
  const dialog = openDialog("Add public holidays", form(add, { class: "stack" }, fields, said, buttons));
}

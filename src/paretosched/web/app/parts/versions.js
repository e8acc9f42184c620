// The published versions: their files, and who must be told of each.

import { announce, html } from "../../shared/dom.js";
import { countOf } from "../../shared/words.js";
import { action } from "./acting.js";
import { nameOf, newsTable, sayBreaches, sayDay } from "./calls.js";
import { copyButton } from "./files.js";
import { live } from "./live.js";
import { checkbox, hint, notice, panel, row } from "./widgets.js";

/** @import { Api } from "../api.js" */
/** @import { Live } from "./live.js" */
/** @import { Version } from "../payloads/publish.js" */

const FILES = [
  ["schedule.xlsx", "Workbook", "Every month, and each person’s totals"],
  ["schedule.pdf", "PDF", "A page for each month, to print"],
  ["calendars.zip", "Calendars", "A file for each resident’s phone"],
  ["schedule.csv", "Plain list", "For another program"],
];

/** @param {Api} api @param {Version[]} versions */
export function versionsView(api, versions) {
  if (!versions.length) return null;
  const [latest, ...earlier] = versions;
  /** @param {Version} version */
  const folded = (version) =>
    html(
      "details",
      { class: "version", "data-name": `version-${version.number}` },
      html("summary", null, `Version ${version.number} `, html("span", { class: "hint" }, version.title)),
      versionView(api, version),
    );
  return [
    panel(`Version ${latest.number} is published`, html("p", null, latest.title), versionView(api, latest)),
    earlier.length > 0 && panel("Earlier versions", earlier.map(folded)),
  ];
}

/** @param {Api} api @param {Version} version */
function versionView(api, { number, standing, published, broken, news, pool, hasRequests, damage }) {
  if (damage) return notice(damage);
  const withRequests = html("input", { type: "checkbox" });
  /** @type {Live<string[]>} */
  const notes = live((said) => said.map((text) => notice(text)));
  /** @param {string[]} file */
  const fileButton = ([name, title, about]) =>
    action(
      `${number}-${name}`,
      [html("b", null, title), " ", html("small", null, about)],
      async () => {
        const isPrivate = withRequests.checked && name.endsWith(".xlsx");
        const saveAs = name.replace(".", `-version-${number}${isPrivate ? "-PRIVATE" : ""}.`);
        notes.show(await api.download(`versions/${number}/${name}${isPrivate ? "?private" : ""}`, saveAs));
        announce(`Saved ${saveAs}.`);
      },
      { class: "download" },
    );
  const message = news.map(({ person, said }) => `${nameOf(person, pool)}: ${said}`).join("\n");
  return html(
    "div",
    { class: "stack" },
    hint(
      `${sayDay(published)}. ${standing} `,
      broken > 0 && html("b", { class: "badge incomplete" }, sayBreaches(broken)),
    ),
    html("div", { class: "downloads" }, FILES.map(fileButton)),
    hasRequests && checkbox("Include private requests in the workbook (for the chiefs only)", withRequests),
    notes,
    news.length > 0 && [
      row(
        html("h4", null, `Who must be told: ${countOf(news.length, "person", "people")}`),
        copyButton(`copy-${number}`, "Copy as a message", message, { class: "push" }),
      ),
      newsTable(`Who must be told of version ${number}`, news, pool),
    ],
  );
}

// The published versions: their files, and who must be told of each.

import { announce, find, html } from "../../shared/dom.js";
import { countOf } from "../../shared/words.js";
import { action } from "./acting.js";
import { brokenList, nameOf, newsTable, sayBreaches, sayDay } from "./calls.js";
import { closeButton, confirmDialog, dialogButtons, openDialog } from "./dialogs.js";
import { copyButton } from "./files.js";
import { live } from "./live.js";
import { publishAsking, sayPublished } from "./publishing.js";
import { residentsPanel } from "./residents-folder.js";
import { warning } from "./revisions.js";
import { askZone } from "./timezone.js";
import { checkbox, firstFew, hint, notice, panel, row, stack } from "./widgets.js";

/** @import { Api } from "../api.js" */
/** @import { Live } from "./live.js" */
/** @import { ResidentsFolder, Version, Zone } from "../payloads/publish.js" */
/** @import { Context } from "../step.js" */

const FILES = [
  ["schedule.xlsx", "Workbook", "Every month, and each person’s totals"],
  ["schedule.pdf", "PDF", "A page for each month, to print"],
  ["calendars.zip", "Calendars", "A file for each resident’s phone"],
  ["schedule.csv", "Plain list", "For another program"],
];

/** The latest version, the folder for residents, and the earlier versions. @param {Context} context */
export function versionsView({ api, refresh }) {
  /** @param {number} number @param {number} after */
  async function goBack(number, after) {
    const text =
      `Its calls are published again, as version ${after + 1}. ` +
      "The nights already worked stay as they were worked, and every version is kept.";
    if (!(await confirmDialog(`Go back to version ${number}?`, html("p", null, text), "Go back"))) return;
    await publishAgain(number, after);
  }
  /** A version never changes, so another zone takes a new one. @param {number} number */
  async function changeZone(number) {
    const consequence = `The same calls are published again, with today’s tables, as version ${number + 1}.`;
    /** @type {Zone} */
    const zone = await api.get("timezone");
    if (await askZone(api, zone, "Publish with this time zone", consequence))
      await publishAgain(number, number);
  }
  /** @param {Version} version */
  const zoneView = ({ number, timezone, damage }) =>
    !damage &&
    row(
      timezone
        ? hint(`Its calendars are for the time zone ${timezone}.`)
        : notice("Its calendars have no time zone, so Google Calendar and Outlook may show the wrong hours."),
      action("zone", timezone ? "Change the time zone…" : "Give it a time zone…", () => changeZone(number), {
        class: timezone ? "quiet" : "primary",
      }),
    );
  /** @param {number} number @param {number} after */
  async function publishAgain(number, after) {
    const done = await publishAsking(api, `versions/${number}/restore`, { after });
    if (!done) return;
    await refresh();
    if (done.isSame)
      openDialog("Nothing changes", html("p", null, sayPublished(done)), dialogButtons(closeButton("Close")));
    else find(latest, "section")?.focus();
    announce(sayPublished(done));
  }
  /** @type {Live<Version | undefined>} */
  const latest = live(
    (version) =>
      version &&
      panel(
        `Version ${version.number} is published`,
        html("p", null, version.title),
        versionView(api, version),
        zoneView(version),
      ),
  );
  /** @type {Live<ResidentsFolder & { latest: number }>} */
  const folder = live(
    (shown) =>
      shown.latest > 0 && residentsPanel(shown, (path, fields) => api.post(path, fields).then(refresh)),
  );
  /** @type {Live<Version[]>} */
  const earlier = live(([newest, ...rest]) => {
    /** @param {Version} version */
    const folded = ({ number, title, damage }, /** @type {number} */ index) =>
      html(
        "details",
        { class: "version", "data-name": `version-${number}` },
        html("summary", null, `Version ${number} `, html("span", { class: "hint" }, title)),
        stack(
          versionView(api, rest[index]),
          !damage &&
            row(
              action(`back-${number}`, `Go back to version ${number}…`, () => goBack(number, newest.number)),
            ),
        ),
      );
    return rest.length > 0 && panel("Earlier versions", firstFew("versions", rest.map(folded), 5, stack));
  });
  return {
    element: html("div", { class: "stack" }, latest, folder, earlier),
    /** @param {{ versions: Version[], residentsFolder: ResidentsFolder }} state */
    show({ versions, residentsFolder }) {
      latest.show(versions[0]);
      folder.show({ ...residentsFolder, latest: versions[0]?.number ?? 0 });
      earlier.show(versions);
    },
  };
}

/** @param {Api} api @param {Version} version */
function versionView(api, { number, standing, published, breaks, news, pool, hasRequests, damage }) {
  if (damage) return notice(damage);
  const [withRequests, withLeave] = [0, 1].map(() => html("input", { type: "checkbox" }));
  /** @type {Live<string[]>} */
  const notes = live((said) => said.map((text) => notice(text)));
  /** @param {string[]} file */
  const fileButton = ([name, title, about]) =>
    action(
      `${number}-${name}`,
      [html("b", null, title), " ", html("small", null, about)],
      async () => {
        const isPrivate = withRequests.checked && name.endsWith(".xlsx");
        const query = isPrivate ? "?private" : withLeave.checked && name.endsWith(".pdf") ? "?leave" : "";
        const saveAs = name.replace(".", `-version-${number}${isPrivate ? "-PRIVATE" : ""}.`);
        notes.show(await api.download(`versions/${number}/${name}${query}`, saveAs));
        announce(`Saved ${saveAs}.`);
      },
      { class: "download" },
    );
  const message = news.map(({ person, said }) => `${nameOf(person, pool)}: ${said}`).join("\n");
  return html(
    "div",
    { class: "stack" },
    hint(`${sayDay(published)}. ${standing}`),
    breaks.count > 0 && warning(sayBreaches(breaks.count), brokenList(`breaks-${number}`, breaks)),
    html("div", { class: "downloads" }, FILES.map(fileButton)),
    hasRequests &&
      row(
        checkbox("Include private requests in the workbook (for the chiefs only)", withRequests),
        checkbox("Show granted leave in the PDF", withLeave),
      ),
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

// The frame around the steps: which one the address names, and keeping it in step with the app.
//
// An address is `#/PROGRAMME/STEP?PARAMETERS`. step.js says what a step is.

import { byId, fill, html } from "../shared/dom.js";
import { Api, appApi, Refused, Unreachable } from "./api.js";
import { attempt, clearAlert } from "./parts/acting.js";
import { confirmDialog } from "./parts/dialogs.js";
import { failureView } from "./parts/failure.js";
import { live } from "./parts/live.js";
import { noticesView } from "./parts/notices.js";
import { loading, spinner } from "./parts/widgets.js";
import { editFromAnywhere } from "./rules/mends.js";
import adjust from "./steps/adjust.js";
import choose from "./steps/choose.js";
import publish from "./steps/publish.js";
import search from "./steps/search.js";
import setup from "./steps/setup.js";
import start from "./steps/start.js";
import year from "./steps/year.js";

/** @import { Live } from "./parts/live.js" */
/** @import { Failure, Notices, Overview } from "./payloads/common.js" */
/** @import { StartState } from "./payloads/start.js" */
/** @import { Context, Link, Step } from "./step.js" */
/** @import { Child } from "../shared/dom.js" */

/** @type {Record<string, [title: string, build: (context: Context) => Step<object>]>} */
const STEPS = {
  setup: ["Set up", setup],
  search: ["Search", search],
  choose: ["Choose", choose],
  adjust: ["Adjust", adjust],
  publish: ["Publish", publish],
  year: ["During the year", year],
};
const POLL_MILLISECONDS = 1000;

/** @type {Step<object> & { api: Api, programme: string, step: string }} */
let screen;
/** @type {Overview | undefined} */
let lastOverview;
let latestRequest = 0;
let nextPoll = 0;
let hasQuit = false;

/** @type {Live<{ programme: string, step: string, overview?: Overview }>} */
const stepList = live(({ programme, step, overview }) => {
  /** @type {Record<string, Child>} */
  const marks = {
    setup: overview?.readable === false && html("span", { class: "badge incomplete" }, "Mistakes"),
    search: overview?.searching && [
      spinner(),
      html("span", { class: "unseen" }, "running"),
      overview.searchIsOutdated && html("span", { class: "badge incomplete" }, "Old tables"),
    ],
    publish: overview?.version && html("span", { class: "badge ribbon" }, `Version ${overview.version}`),
  };
  const items = Object.entries(STEPS).map(([name, [title]], index) =>
    html(
      "li",
      null,
      html(
        "a",
        {
          href: `#/${programme}/${name}`,
          "data-key": `step-${name}`,
          "aria-current": name === step && "step",
        },
        html("span", { class: "step-number", "aria-hidden": "true" }, index + 1),
        title,
        marks[name],
      ),
    ),
  );
  return html("ol", null, items);
});

/** @typedef {{ failure?: Failure, gone?: boolean }} Trouble */

/** @type {Live<Trouble | undefined>} */
const connection = live((trouble) => {
  if (!trouble) return null;
  if (trouble.failure) return failureView(trouble.failure, "This cannot be shown");
  const heading = hasQuit ? "The app has ended" : "The app is no longer running";
  const advice = "Everything you did is saved. To go on, start paretosched again: it opens a new tab.";
  return html("section", { class: "panel empty" }, html("h2", null, heading), html("p", null, advice));
});

/** @type {Live<{ programme: string, notices?: Notices }>} */
const noticeList = live(({ notices }) => notices && noticesView(notices, screen.api, refresh));

function open() {
  const [path, query] = location.hash.slice(2).split("?");
  const [programme, asked] = path.split("/");
  const step = Object.hasOwn(STEPS, asked) ? asked : "setup";
  if (screen?.programme === programme && screen.step === step && screen.follow?.(new URLSearchParams(query)))
    return;
  /** @type {Link} */
  const link = (to, parameters = {}) => {
    const pairs = Object.entries(parameters).map(([name, value]) => [name, String(value)]);
    return `#/${programme}/${to}?${new URLSearchParams(pairs)}`.replace(/\?$/, "");
  };
  /** @type {Context} */
  const context = {
    api: programme ? new Api(`programmes/${encodeURIComponent(programme)}/`) : appApi,
    parameters: new URLSearchParams(query),
    link,
    go: (to, parameters) => location.assign(link(to, parameters)),
    refresh,
  };
  const isFirst = !screen;
  screen?.leave?.();
  if (programme !== screen?.programme) lastOverview = undefined;
  screen = { ...(programme ? STEPS[step][1] : start)(context), api: context.api, programme, step };
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  document.body.dataset.step = programme ? step : "start";
  byId("steps").hidden = byId("to-programmes").hidden = !programme;
  fill(byId("screen"), loading("One moment"));
  clearAlert();
  if (programme) appApi.post("remember", { programme }).catch(() => {}); // the screen's own request will tell
  if (!isFirst) byId("screen").focus({ preventScroll: true });
  scrollTo(0, 0);
  refresh();
}

/** Asks how things stand. An answer that a later request has overtaken is dropped. */
async function refresh() {
  const request = ++latestRequest;
  clearTimeout(nextPoll);
  /** @type {{ overview?: Overview } | undefined} */
  let state;
  /** @type {Trouble | undefined} */
  let trouble;
  try {
    state = await screen.api.get(screen.source());
  } catch (error) {
    trouble = error instanceof Refused ? { failure: error.failure } : { gone: error instanceof Unreachable };
  }
  if (request !== latestRequest || hasQuit) return;
  nextPoll = setTimeout(() => document.hidden || refresh(), POLL_MILLISECONDS);
  showTrouble(trouble);
  if (!state) return;
  lastOverview = state.overview;
  showHeading();
  if (!screen.element.isConnected) fill(byId("screen"), screen.element);
  await screen.show(state);
}

/** @param {Trouble | undefined} trouble */
function showTrouble(trouble) {
  connection.show(trouble);
  byId("screen").hidden = byId("notices").hidden = Boolean(trouble);
  if (trouble?.gone) byId("steps").hidden = true;
  else if (screen.programme) showHeading();
}

function showHeading() {
  const [{ programme, step }, overview] = [screen, lastOverview];
  const title = overview?.title ?? "paretosched";
  if (byId("title").textContent !== title) fill(byId("title"), title);
  const scope = programme ? (overview?.scope ?? "") : "Call schedules, with every best trade-off";
  if (byId("scope").textContent !== scope) fill(byId("scope"), scope);
  document.title = programme ? `${STEPS[step][0]} · ${title}` : title;
  byId("steps").hidden = !programme;
  noticeList.show({ programme, notices: overview?.notices });
  if (programme) stepList.show({ programme, step, overview });
}

async function quit() {
  const text = "Everything is saved. A search that is running stops, and you can carry on with it next time.";
  if (!(await confirmDialog("Quit the app?", html("p", null, text), "Quit"))) return;
  await appApi.post("quit");
  hasQuit = true;
  showTrouble({ gone: true });
  byId("corner").hidden = true;
}

byId("steps").append(stepList);
byId("notices").append(noticeList);
byId("connection").append(connection);
byId("quit").addEventListener("click", () => attempt(quit, byId("quit")));
document.addEventListener("mend", (event) => {
  if (event instanceof CustomEvent && event.target instanceof Element)
    attempt(() => editFromAnywhere({ api: screen.api, refresh }, "mend", event.detail), event.target);
});
addEventListener("hashchange", open);
document.addEventListener("visibilitychange", () => document.hidden || refresh());
// A file dropped beside its target would otherwise take the app's place in the tab.
for (const type of ["dragover", "drop"]) addEventListener(type, (event) => event.preventDefault());
if (!location.hash) {
  /** @type {Promise<StartState>} */
  const asking = appApi.get("start");
  const state = await asking.catch(() => null);
  history.replaceState(null, "", state?.last ? `#/${state.last}/setup` : "#/");
}
open();

// Draws whichever view the state asks for, and starts the page.

import { button, byId, byKey, fill, find, findAll, focusedKey, html, keepingPlace } from "../shared/dom.js";
import { listed } from "../shared/words.js";
import { renderCandidate } from "./candidate.js";
import { renderComparison } from "./comparison.js";
import { candidateLink } from "./controls.js";
import { CANDIDATE_NUMBERED, CANDIDATES, HAS_CHARTS, RUN } from "./data.js";
import { followHost, leaveForHost } from "./host.js";
import { renderLimits, setUpLimits } from "./limits.js";
import { candidatesOnStrand, renderParallel } from "./parallel.js";
import { renderShortList } from "./shortlist.js";
import { linkChart, pickAgain } from "./spotlight.js";
import {
  currentView,
  drawWith,
  followAddress,
  followView,
  MISSING,
  OWN_STEP,
  state,
  update,
} from "./state.js";
import { renderTable } from "./table.js";
import { candidatesAtDot, renderTradeOff } from "./tradeoff.js";

const PAGE_TITLE = document.title;

let shownView = "";
let isExploring = false;
/** @type {{ top: number, key?: string | null }} */
let overviewPlace = { top: 0 };

function render() {
  if (CANDIDATES.length === 1) state.opened = CANDIDATES[0];
  const view = currentView();
  const identity = view === "candidate" ? `candidate ${state.opened?.number}` : view;
  const moved = shownView !== "" && identity !== shownView;
  if (moved && shownView === "overview") overviewPlace = { top: scrollY, key: focusedKey() };
  shownView = identity;
  const views = {
    overview: renderOverview,
    candidate: () => state.opened && renderCandidate(state.opened),
    comparison: renderComparison,
  };
  for (const name of Object.keys(views)) byId(name).hidden = name !== view;
  byId("summary").hidden = view !== "overview" && CANDIDATES.length > 1;
  keepingPlace(views[view]);
  document.title =
    view === "overview" ? PAGE_TITLE : `${byId(view).querySelector("h2")?.textContent} · ${PAGE_TITLE}`;
  if (moved) arriveAt(view);
}

/**
 * A new view starts at its top; the overview resumes where it was left.
 * @param {string} view
 */
function arriveAt(view) {
  const { top, key } = view === "overview" ? overviewPlace : { top: 0 };
  const control = key && byKey(byId(view), key);
  (control || find(byId(view), "h2"))?.focus({ preventScroll: true });
  scrollTo(0, top);
}

function renderOverview() {
  // The short list changes height as limits change, and must not pull the slider from under the pointer.
  const exploreTop = () => byId("explore").getBoundingClientRect().top;
  const before = exploreTop();
  const chartWidth = byId("parallel").clientWidth; // measured before any change, to lay the page out once
  renderShortList();
  renderLimits();
  renderTable();
  renderCompareBar();
  if (HAS_CHARTS) {
    renderParallel(chartWidth);
    renderTradeOff(chartWidth);
    pickAgain();
  }
  if (isExploring) scrollBy(0, exploreTop() - before);
}

function renderCompareBar() {
  const [first] = state.compared;
  const cancel = button("cancel-compare", { onclick: () => update({ compared: [] }) }, "Cancel");
  fill(
    byId("compare-bar"),
    first && [`Comparing candidate ${first.number}: now choose Compare on another.`, cancel],
  );
}

function missingNotice() {
  const which = `${MISSING.length > 1 ? "Candidates" : "Candidate"} ${listed(MISSING.map(String))}`;
  const why = `A later search may have found better${RUN.leftOut ? ", or the page may have no room" : ""}.`;
  const text = `${which}, which you had starred or opened, ${MISSING.length > 1 ? "are" : "is"} not on this page. ${why}`;
  return html("p", { id: "missing", class: "notice" }, text);
}

function start() {
  byId("views").hidden = false;
  byId("charts").hidden = !HAS_CHARTS;
  for (const cell of findAll(document, "[data-opens]")) {
    const candidate = CANDIDATE_NUMBERED.get(Number(cell.dataset.opens));
    if (candidate) fill(cell, candidateLink("against", candidate, cell.textContent));
  }
  if (MISSING.length && !RUN.hosted) byId("views").before(missingNotice());
  drawWith(render);
  setUpLimits();
  linkChart(byId("parallel"), candidatesOnStrand);
  linkChart(byId("trade-off"), candidatesAtDot);
  for (const type of ["pointerdown", "focusin"]) {
    addEventListener(type, (event) => (isExploring = event.composedPath().includes(byId("explore"))));
  }
  history.scrollRestoration = "manual";
  addEventListener("popstate", followAddress);
  followHost(followView);
  addEventListener("beforeprint", () => {
    for (const folded of document.querySelectorAll("details")) folded.open = true;
  });
  // Charts are drawn to the pixel. A phone also reports a resize when its toolbar slides away.
  let width = innerWidth;
  addEventListener("resize", () => {
    if (innerWidth !== width && currentView() === "overview") render();
    width = innerWidth;
  });
  history.replaceState(OWN_STEP, "");
  render();
}

if (!leaveForHost() && CANDIDATES.length) start();

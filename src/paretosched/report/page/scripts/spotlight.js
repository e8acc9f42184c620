// Links the charts and the table: a candidate pointed at in one stands out in all of them.

const NAMED_IN_READOUT = 12;

/** `pointed` lasts while the pointer is there; `picked` stays after a click, a tap or an arrow key. */
const spotlight = { pointed: [], picked: [] };
const spotlit = () => (spotlight.pointed.length ? spotlight.pointed : spotlight.picked);

function point(candidates) {
  const { pointed } = spotlight;
  if (candidates.length === pointed.length && candidates[0] === pointed[0]) return;
  spotlight.pointed = candidates;
  keepingPlace(renderSpotlight);
}

function pick(candidates) {
  Object.assign(spotlight, { pointed: [], picked: candidates });
  renderSpotlight();
}

/** Makes a chart answer to pointer and keyboard. `candidatesAt(x, y)` says what lies at a place in it. */
function linkChart(chart, candidatesAt) {
  const under = (event) => {
    const frame = chart.getBoundingClientRect();
    const scale = chart.firstChild.viewBox.baseVal.width / frame.width;
    return candidatesAt((event.clientX - frame.left) * scale, (event.clientY - frame.top) * scale);
  };
  chart.addEventListener("pointermove", (event) => point(under(event)));
  chart.addEventListener("pointerleave", () => point([]));
  chart.addEventListener("click", (event) => pick(under(event)));
  chart.addEventListener("keydown", (event) => {
    const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
    const [current] = spotlight.picked;
    const order = tableOrder();
    if (event.key === "Enter" && current) go({ opened: current });
    if (!step || !order.length) return;
    event.preventDefault();
    pick([order.at(current ? (order.indexOf(current) + step) % order.length : 0)]);
    announce(byId("readout").textContent);
  });
}

function renderSpotlight() {
  if (!HAS_CHARTS) return;
  const lit = spotlit();
  spotlightParallel(lit);
  spotlightTradeOff(lit);
  const numbers = new Set(lit.map((candidate) => String(candidate.number)));
  for (const row of byId("table").querySelectorAll("tbody tr")) {
    row.classList.toggle("lit", numbers.has(row.dataset.candidate));
  }
  fill(byId("readout"), readout(lit));
}

function readout(lit) {
  if (!lit.length)
    return html("span", { class: "hint" }, "Click a line or a dot to see which candidates it stands for.");
  if (lit.length === 1) {
    const amounts = VARYING.map((metric) => sayAmount(metric, valueOf(lit[0], metric)));
    return [candidateLink("readout", lit[0]), `: ${listed(amounts)}.`];
  }
  const named = lit
    .slice(0, NAMED_IN_READOUT)
    .map((candidate) => [" ", candidateLink("readout", candidate, candidate.number)]);
  const rest = lit.length - named.length;
  return [
    `${lit.length} candidates here:`,
    html("span", { class: "chips" }, named),
    rest > 0 && ` and ${rest} more`,
  ];
}

/** Whole, round values to label between a metric's best and worst, both of which are always labelled. */
function ticks(metric, most) {
  const span = metric.worst - metric.best;
  const magnitude = 10 ** Math.floor(Math.log10(Math.max(1, span / most)));
  const step = [1, 2, 5, 10].map((factor) => factor * magnitude).find((size) => span / size <= most);
  const inner = [];
  for (let value = Math.ceil(metric.best / step) * step; value < metric.worst; value += step) {
    if (Math.min(value - metric.best, metric.worst - value) >= 0.6 * step) inner.push(value);
  }
  return [metric.best, ...inner, metric.worst];
}

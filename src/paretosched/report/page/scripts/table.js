// The sortable table of the candidates within the limits.

const FIRST_ROWS = 20;
const MORE_ROWS = 100;
let rowsShown = FIRST_ROWS;

function tableOrder() {
  const key = (candidate) => (state.sort ? valueOf(candidate, state.sort) : candidate.number);
  return withinLimits().sort((a, b) => (state.descending ? key(b) - key(a) : key(a) - key(b)));
}

function renderTable() {
  const order = tableOrder();
  const headings = [
    sortHeading(undefined, "Candidate"),
    ...VARYING.map((metric) => sortHeading(metric, metric.short)),
    html("th", { scope: "col", class: "actions" }, forScreenReaders("Actions")),
  ];
  const rest = order.length - rowsShown;
  const showMore = () => {
    rowsShown += MORE_ROWS;
    render();
  };
  fill(
    byId("table"),
    table("Candidates within the limits", headings, order.slice(0, rowsShown).map(tableRow), "candidates"),
    rest > 0 &&
      html(
        "p",
        { class: "more" },
        `Showing ${rowsShown} of ${order.length.toLocaleString("en")}. `,
        button("more-rows", { onclick: showMore }, `Show ${Math.min(rest, MORE_ROWS)} more`),
      ),
  );
}

function sortHeading(metric, label) {
  const sorted = state.sort === metric;
  const onclick = () => update({ sort: metric, descending: sorted && !state.descending });
  const arrow = html(
    "span",
    { class: "arrow", "aria-hidden": "true" },
    sorted ? (state.descending ? "↓" : "↑") : "↕",
  );
  return html(
    "th",
    { scope: "col", "aria-sort": sorted && (state.descending ? "descending" : "ascending") },
    button(`sort-${metric?.index}`, { class: "sort", title: metric?.label, onclick }, label, arrow),
  );
}

function tableRow(candidate) {
  const cells = VARYING.map((metric) => {
    const value = valueOf(candidate, metric);
    return html(
      "td",
      null,
      html("span", { class: "reading" }, html("span", null, value), gauge(metric, value)),
    );
  });
  return html(
    "tr",
    {
      "data-candidate": candidate.number,
      class: classes({ dismissed: isDismissed(candidate) }),
      onpointerenter: () => point([candidate]),
      onpointerleave: () => point([]),
    },
    html(
      "th",
      { scope: "row" },
      starButton("row", candidate),
      candidateLink("row", candidate, `No. ${candidate.number}`),
      badges(candidate),
    ),
    cells,
    html("td", { class: "actions" }, compareButton("row", candidate), dismissButton("row", candidate)),
  );
}

// The choice of how long a search may be, which Search and the page of candidates both offer.

import { html } from "./dom.js";

const USUAL_SECONDS = 600;
const DURATIONS = {
  120: "2 minutes",
  [USUAL_SECONDS]: "10 minutes",
  3600: "1 hour",
  [8 * 3600]: "8 hours",
};

/** The options of a menu. Their values are seconds. */
export const durationOptions = () =>
  Object.entries(DURATIONS).map(([value, text]) =>
    html("option", { value, selected: Number(value) === USUAL_SECONDS }, text),
  );

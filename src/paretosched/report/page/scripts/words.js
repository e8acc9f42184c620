// Numbers, dates and differences in plain words.

const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);

const countOf = (number, one, many = `${one}s`) =>
  `${number.toLocaleString("en")} ${number === 1 ? one : many}`;

function listed(items) {
  if (items.length < 2) return items.join("");
  const separator = items.some((item) => item.includes(",")) ? "; " : ", ";
  return `${items.slice(0, -1).join(separator)} and ${items.at(-1)}`;
}

/** Dates are read in UTC, so that the reader's time zone cannot move a night. */
function sayDate(date) {
  const month = MONTHS[date.getUTCMonth()].slice(0, 3);
  return `${WEEKDAYS[date.getUTCDay()]} ${date.getUTCDate()} ${month} ${date.getUTCFullYear()}`;
}

const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** Puts a number into one of a metric's phrases, which wording.py prepares. */
const phrase = ({ one, many }, number) => (number === 1 ? one : many.join(number.toLocaleString("en")));

/** Such as "no vacations denied" or "up to 7 Fridays per resident". With `use` "low", it reads as good news. */
const sayAmount = ({ phrases }, value, use = "amount") =>
  value === 0 ? phrases.none : phrase(phrases[use], value);

/** Such as "one moonlighter fewer". */
const sayDifference = ({ phrases }, change) =>
  phrase(change < 0 ? phrases.fewer : phrases.more, Math.abs(change));

/** What moving between two candidates gains and what it costs, each as a list of phrases. */
function sayMove(metrics, from, to) {
  const change = (metric) => to.values[metric.index] - from.values[metric.index];
  const say = (metric) => sayDifference(metric, change(metric));
  return {
    gains: metrics.filter((metric) => change(metric) < 0).map(say),
    costs: metrics.filter((metric) => change(metric) > 0).map(say),
  };
}

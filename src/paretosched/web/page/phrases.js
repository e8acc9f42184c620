// A metric's values and differences in plain words.

/** @import { Candidate, Metric } from "./data.js" */
/** @import { Phrase } from "./payload.js" */

/**
 * Puts a number into one of a metric's phrases, which wording.py prepares.
 * @param {Phrase} forms @param {number} number
 */
const phrase = ({ one, many }, number) => (number === 1 ? one : many.join(number.toLocaleString("en")));

/**
 * Such as "no vacations denied" or "up to 7 Fridays per resident". With `use` "low", it reads as good news.
 * @param {Metric} metric @param {number} value @param {"amount" | "low"} use
 */
export const sayAmount = ({ phrases }, value, use = "amount") =>
  value === 0 ? phrases.none : phrase(phrases[use], value);

/**
 * Such as "one moonlighter fewer".
 * @param {Metric} metric @param {number} change
 */
const sayDifference = ({ phrases }, change) =>
  phrase(change < 0 ? phrases.fewer : phrases.more, Math.abs(change));

/**
 * What moving between two candidates gains and what it costs, each as a list of phrases.
 * @param {Metric[]} metrics @param {Candidate} from @param {Candidate} to
 */
export function sayMove(metrics, from, to) {
  /** @param {Metric} metric */
  const change = (metric) => to.values[metric.index] - from.values[metric.index];
  /** @param {Metric} metric */
  const say = (metric) => sayDifference(metric, change(metric));
  return {
    gains: metrics.filter((metric) => change(metric) < 0).map(say),
    costs: metrics.filter((metric) => change(metric) > 0).map(say),
  };
}

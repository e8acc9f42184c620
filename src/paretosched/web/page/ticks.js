// The labelled values on a chart's axis.

/** @import { Metric } from "./data.js" */

/**
 * Whole, round values to label between a metric's best and worst, both of which are always labelled.
 * @param {Metric} metric @param {number} most
 */
export function ticks(metric, most) {
  const span = metric.worst - metric.best;
  const magnitude = 10 ** Math.floor(Math.log10(Math.max(1, span / most)));
  const step = magnitude * ([1, 2, 5].find((factor) => span / (factor * magnitude) <= most) ?? 10);
  const inner = [];
  for (let value = Math.ceil(metric.best / step) * step; value < metric.worst; value += step) {
    if (Math.min(value - metric.best, metric.worst - value) >= 0.6 * step) inner.push(value);
  }
  return [metric.best, ...inner, metric.worst];
}

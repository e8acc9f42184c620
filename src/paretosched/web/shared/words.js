// Numbers, lists and dates in plain words.

export const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
export const MONTHS =
  "January February March April May June July August September October November December".split(" ");

/** @param {number} number @param {string} one */
export const countOf = (number, one, many = `${one}s`) =>
  `${number.toLocaleString("en")} ${number === 1 ? one : many}`;

/** @param {string[]} items */
export function listed(items) {
  if (items.length < 2) return items.join("");
  const separator = items.some((item) => item.includes(",")) ? "; " : ", ";
  return `${items.slice(0, -1).join(separator)} and ${items.at(-1)}`;
}

/**
 * Dates are read in UTC, so that the reader's time zone cannot move a night.
 * @param {Date} date
 */
export function sayDate(date) {
  const month = MONTHS[date.getUTCMonth()].slice(0, 3);
  return `${WEEKDAYS[date.getUTCDay()]} ${date.getUTCDate()} ${month} ${date.getUTCFullYear()}`;
}

/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

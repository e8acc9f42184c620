// The page inside the app, which keeps its stars and its address, and takes the chosen candidate.

import { RUN } from "./data.js";

/** @import { PageMessage } from "../shared/messages.js" */

/** @param {PageMessage} message */
export const tellHost = (message) => RUN.hosted && parent.postMessage(message, location.origin);

/** `follow` is given the page's address after the app's Back or Forward. @param {(address: string) => void} follow */
export function followHost(follow) {
  addEventListener("message", ({ source, data }) => RUN.hosted && source === parent && follow(String(data)));
}

/** A link opened in a new tab gives the page without the app, where nothing would be saved. This goes to the app. */
export function leaveForHost() {
  const place = location.pathname.match(/^(.*)\/api\/programmes\/([^/]+)\/searches\/(\d+)\/page$/);
  if (!RUN.hosted || parent !== window || !place) return false;
  const [, app, programme, search] = place;
  location.replace(`${app}/#/${programme}/choose?search=${search}&${location.hash.slice(1)}`);
  return true;
}

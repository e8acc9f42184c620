// Adds to the plain page what depends on the clock, and on who is reading.

(() => {
  const REMEMBERED = "paretosched resident";

  /** @param {string} id */
  const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
  /** @param {string} selector */
  const all = (selector) => /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);
  const me = /** @type {HTMLSelectElement} */ (byId("me"));
  const showPast = /** @type {HTMLInputElement} */ (byId("show-past"));

  /** Such as 2027-08-02T17:00, by the programme's clock if it has a timezone. */
  function now() {
    const timeZone = document.documentElement.dataset.zone || undefined;
    // Swedish is written in the order of ISO 8601.
    return new Date().toLocaleString("sv-SE", { timeZone }).replace(" ", "T").slice(0, 16);
  }

  /**
   * @param {string} id
   * @param {HTMLElement[]} calls
   * @param {string} otherwise
   */
  function list(id, calls, otherwise) {
    const none = Object.assign(document.createElement("li"), { textContent: otherwise });
    byId(id).replaceChildren(...(calls.length ? calls.map((call) => call.cloneNode(true)) : [none]));
  }

  // A long call is listed under each of its dates, and is wanted once: under the first on the page.
  const firstDay = all("[data-day]")[0].dataset.day;
  const calls = all("#everyone li[data-start]").filter((call) => {
    const day = call.parentElement?.dataset.day ?? "";
    return day === firstDay || call.dataset.start?.startsWith(day);
  });

  function showToday() {
    const moment = now();
    const today = moment.slice(0, 10);
    const isInside = all(`[data-day="${today}"]`).length > 0;
    const nobody = isInside ? "Nobody." : "Today is outside this schedule.";
    const running = calls.filter(({ dataset: { start = "", end = "" } }) => start <= moment && moment < end);
    const later = calls.filter(({ dataset: { start = "" } }) => start > moment && start.startsWith(today));
    list("now", running, nobody);
    list("later", later, isInside ? "Nobody else starts today." : nobody);
  }

  function showMine() {
    const moment = now();
    for (const person of all("[data-person]")) {
      person.hidden = person.dataset.person !== me.value;
      person.toggleAttribute("open", true);
    }
    const past = all("#mine li[data-end]").filter(({ dataset: { end = "" } }) => end <= moment);
    for (const call of past) call.hidden = !showPast.checked;
    byId("earlier").hidden = !past.some((call) => !call.closest("details")?.hidden);
  }

  /** @param {(storage: Storage) => void} use */
  function withStorage(use) {
    try {
      use(localStorage);
    } catch {
      // Some browsers keep nothing for a page that was opened as a file.
    }
  }

  withStorage((storage) => (me.value = storage.getItem(REMEMBERED) ?? ""));
  if (me.selectedIndex < 0) me.value = "";
  me.addEventListener("change", () => {
    withStorage((storage) => storage.setItem(REMEMBERED, me.value));
    showMine();
  });
  showPast.addEventListener("change", showMine);
  showToday();
  showMine();
  setInterval(showToday, 60000);
  document.addEventListener("visibilitychange", showToday);
  byId("today").hidden = byId("choice").hidden = false;
  byId("mine").classList.add("chosen");
})();

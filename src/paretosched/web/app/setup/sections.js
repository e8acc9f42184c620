// The sections of Set up, in the order of their tabs. section.js says what one is.

import { filesSection } from "../files/section.js";
import { goalsSection } from "../rules/goals.js";
import { rulesSection } from "../rules/rules.js";
import { timelineSection } from "../timeline/section.js";
import { readBack } from "./read-back.js";
import { settingsSection } from "./settings.js";
import { grids } from "./tables.js";

/** @import { SectionEntry } from "./section.js" */

/** @param {string} title @param {...string} tables @returns {SectionEntry} */
const plain = (title, ...tables) => ({ title, build: grids(tables), tables });

/** @type {Record<string, SectionEntry>} */
export const SECTIONS = {
  people: plain("People", "residents"),

  shifts: plain("Shifts", "shifts"),

  days: plain("Named days", "days"),

  timeline: { title: "Rotations and requests", build: timelineSection, tables: ["rotations", "requests"] },

  quotas: plain("Quotas", "quotas"),

  duties: plain("Duties", "duties"),

  rules: { title: "Rules", build: rulesSection, tables: ["rules"] },

  goals: { title: "Goals", build: goalsSection, tables: ["metrics"] },

  files: { title: "Files", build: filesSection, tables: ["sources", "words"] },

  settings: { title: "Settings", build: settingsSection, tables: ["settings"] },

  more: plain("More", "services", "preassigned", "points", "carried", "past_calls"),

  summary: { title: "Read it back", build: readBack, tables: [] },
};

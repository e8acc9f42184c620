// People from a list that was pasted from anywhere: a sheet, an email's addresses, or a document.

import { pastedRows } from "../setup/pasted.js";

/** @import { Cells } from "../payloads/setup.js" */

const CLASS = /^(?:(?:pgy|r|f|fy|ca|st|ct|y|year|fellow)[ -]?\d|intern|junior|senior|chief|fellow)s?$/i;
const BULLET = /^(?:[-*•·▪◦–]|\d{1,3}[.)])\s*/;
const ADDRESS = /<[^<>]*@[^<>]*>/g;
const HEADINGS = {
  first: /^(?:first|given|fore) ?name$|^first$/i,
  last: /^(?:last|family|sur) ?name$|^last$/i,
  resident: /^(?:(?:full|resident) )?names?$|^(?:resident|person)s?$/i,
  groups: /^(?:groups?|class|year|level|pgy)(?: level| year)?$/i,
};

/** The entries on a line. One comma belongs to a name, as in `Lee, Sam`. @param {string} line */
function itemsOf(line) {
  if (line.match(ADDRESS)) return line.split(ADDRESS).map((item) => item.replace(/^[\s,;]+|"/g, ""));
  if (line.includes(";")) return line.split(";");
  const parts = line.split(",").filter((part) => part.trim() && !CLASS.test(part.trim()));
  return parts.length > 2 && !/^\s*(?:md|do|mbbs|phd|jr|sr|i+)\.?\s*$/i.test(parts[2])
    ? line.split(",")
    : [line];
}

/** A name, perhaps with a class after it. @param {string} item @param {string} groups @returns {Cells} */
function personIn(item, groups) {
  const text = item.trim().replace(BULLET, "").replace(/[,;]$/, "");
  const [, tagged, tag] = text.match(/^(.*\S)\s*\(([^()]+)\)$/) ?? [];
  if (tag)
    return {
      resident: tagged,
      groups: groups && !/\d/.test(tag) && groups !== tag ? `${groups}, ${tag}` : tag,
    };
  for (const { index, 0: gap } of text.matchAll(/\s*[,–-]\s+|,|\s+/g)) {
    const rest = text.slice(index + gap.length);
    const isSurname = /^[a-z]+$/i.test(rest) && !gap.trim(); // as in Ann Senior
    if (CLASS.test(rest) && !isSurname && !/^(?:year|pgy|fellow)$/i.test(text.slice(0, index)))
      return { resident: text.slice(0, index), groups: rest };
  }
  return { resident: text, groups };
}

/** @param {string[]} cells @param {string[] | undefined} header @param {string} groups @returns {Cells} */
function personAcross(cells, header, groups) {
  /** @param {RegExp} heading */
  const under = (heading) => cells[header?.findIndex((text) => heading.test(text)) ?? -1] ?? "";
  if (header) {
    const resident = under(HEADINGS.resident) || `${under(HEADINGS.first)} ${under(HEADINGS.last)}`.trim();
    return { resident, groups: (under(HEADINGS.groups) || groups).replace(/^\d$/, "PGY$&") };
  }
  const words = cells.filter((text) => /\p{L}/u.test(text) && !text.includes("@"));
  const [names, classes] = [
    words.filter((text) => !CLASS.test(text)),
    words.filter((text) => CLASS.test(text)),
  ];
  const resident = names.splice(0, /[ ,]/.test(names[0]) ? 1 : 2).join(" ");
  return { resident, groups: classes.join(", ") || names[0] || groups };
}

/** A line that is a class, or ends in a colon, heads those below it. @param {string} text @returns {Cells[]} */
export function peopleIn(text) {
  /** @type {Cells[]} */
  const people = [];
  /** @type {string[] | undefined} */
  let header;
  /** @type {string[] | undefined} */
  let classes;
  let groups = "";
  for (const cells of pastedRows(text)) {
    const filled = cells.filter(Boolean);
    const [, heading, rest] = filled[0]?.match(/^([^:<]+):(.*)$/) ?? [];
    if (!filled.length) continue;
    if (!people.length && cells.some((each) => HEADINGS.resident.test(each) || HEADINGS.last.test(each)))
      header = cells.length > 1 ? cells : undefined;
    else if (filled.length > 1 && filled.every((each) => CLASS.test(each))) classes = cells;
    else if (classes) people.push(...cells.map((each, at) => personIn(each, classes?.[at] ?? "")));
    else if (filled.length === 1 && CLASS.test(filled[0])) groups = filled[0];
    else if (filled.length > 1 || header) people.push(personAcross(cells, header, groups));
    else {
      if (heading) groups = /^(?:to|cc|bcc)$/i.test(heading) ? "" : heading.trim();
      people.push(...itemsOf(heading ? rest : filled[0]).map((item) => personIn(item, groups)));
    }
  }
  return people.filter(({ resident }) => resident);
}

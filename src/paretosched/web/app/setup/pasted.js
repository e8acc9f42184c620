// What a spreadsheet puts on the clipboard.

/** Rows of cells. A cell that holds a line break or a tab comes in quotes. @param {string} text */
export function pastedRows(text) {
  /** @type {string[][]} */
  const rows = [[]];
  const cells = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n)/gy;
  for (const [, quoted, plain, end] of `${text.replace(/\r\n?/g, "\n")}\n`.matchAll(cells)) {
    rows[rows.length - 1].push((quoted?.replaceAll('""', '"') ?? plain).replace(/\s+/g, " ").trim());
    if (end === "\n") rows.push([]);
  }
  while (rows.length && !rows[rows.length - 1].some(Boolean)) rows.pop();
  return rows;
}

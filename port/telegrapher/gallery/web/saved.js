// Parses a file of readings that downloads.js wrote, in this version or an earlier one. It may be the plain table, or a
// file for `compare`.

const LARGEST_FILE = 1e6; // bytes, which is over ten thousand readings

// Splits a line of CSV into its cells, and removes their quotes.
function cellsOf(line) {
  const cells = [...`,${line}`.matchAll(/,(?:"((?:[^"]|"")*)"|([^,]*))/g)];
  return cells.map(([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare.trim());
}

// The routine and any method that a command of `compare` names, such as "airline --method russell"
const routineIn = command => command.match(/^(?:# telegrapher compare )?(\w+(?: --method \w+)?)/)?.[1];

// The next two functions take a row as an object whose keys are the headings. They return its x and y cells if the row is
// a reading of the given curve, or else null.

function fromPlainRow(row, curve, graph) {
  return row.curve === cellsOf(textCell(curve.label))[0] ? graph.axes.map(axis => row[axis.heading]) : null;
}

function fromCompareRow(row, { compare }, routine) {
  if (!compare || !row[compare.y] || routineIn(compare.command) !== routine) return null;
  const known = [compare.x, compare.y, ...Object.keys(compare.inputs), "tolerance"];
  const hasInputs = Object.entries(compare.inputs).every(([heading, value]) => Number(row[heading] || NaN) === value);
  const hasNoOthers = Object.entries(row).every(([heading, cell]) => !cell || known.includes(heading));
  return hasInputs && hasNoOthers ? [row[compare.x], row[compare.y]] : null;
}

// Returns each reading's curve index, x, y and line in the file. If any row is not a reading of this graph, it throws, so
// that a file is never opened in part.
function readingsIn(text, { name, size }, graph) {
  const lines = text.split(/\r\n?|\n/).map((words, at) => ({ words, line: at + 1 })).filter(({ words }) => /[^\s,]/.test(words));
  const [head, ...body] = lines.filter(({ words }) => !words.startsWith("#"));
  if (size > LARGEST_FILE || !body.length) throw new InputError(`“${name}” is not a file of readings from this page.`);
  const [headings, routine] = [cellsOf(head.words), routineIn(lines[0].words)];
  return body.map(({ words, line }) => {
    const row = Object.fromEntries(cellsOf(words).map((cell, at) => [headings[at], cell]));
    const found = graph.curves.map(curve => ("curve" in row ? fromPlainRow(row, curve, graph) : fromCompareRow(row, curve, routine)));
    const number = found.findIndex(Boolean);
    const [x, y] = found[number]?.map(cell => Number(cell || NaN)) ?? [];
    if (Number.isFinite(x) && Number.isFinite(y)) return { number, x, y, line };
    throw new InputError(`Line ${line} of “${name}” is not a reading of any curve in this figure, so the file was not opened.`);
  });
}

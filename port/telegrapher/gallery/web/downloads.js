// Writes the readings as CSV files: one for each `telegrapher compare` command that can judge some of them, and a plain
// table of them all.

const DIGITS = 6; // The significant digits that are written for a reading. No scan can be read to so many.

const numberCell = value => (Number.isFinite(value) ? String(Number(value.toPrecision(DIGITS))) : "");
const csvOf = rows => rows.map(cells => `${cells.join(",")}\n`).join("");

// Escapes text for a CSV cell. A spreadsheet would run a cell that begins like a formula, so such a cell gets an apostrophe.
// So does the text after a semicolon, where some spreadsheets split a line in spite of quotes.
function textCell(text) {
  const line = text.replace(/[\p{Cc}\u2028\u2029]/gu, " ").replace(/(^|;)(?=[\s"]*[=+\-@])/g, "$1'");
  return /[",;]/.test(line) ? `"${line.replaceAll('"', '""')}"` : line;
}

function plainFile(stem, graph, readings, pictureName) {
  const [x, y] = graph.axes.map(axis => axis.heading);
  const head = ["reading", "curve", x, y, `ours: ${y}`, `read less ours: ${y}`, "picture", "tolerance"].map(textCell);
  const rows = readings.map((reading, at) => {
    const numbers = [reading.x, reading.y, reading.ours, reading.difference].map(numberCell);
    return [at + 1, textCell(reading.curve.label), ...numbers, textCell(pictureName), numberCell(reading.tolerance)];
  });
  // The byte-order mark tells a spreadsheet that the names are in UTF-8.
  return { name: `${stem}-readings.csv`, text: `\ufeff${csvOf([head, ...rows])}`, readings };
}

// A tolerance of 100 % or more, which a reading near zero has, would test nothing.
const suitsCompare = reading => reading.curve.compare !== null && reading.tolerance < 1;

const percent = fraction => `${formatted(100 * fraction, 2)} %`;

// Says how large an error could pass `compare` with these readings. If a whole curve is off by one factor, the reading with
// the smallest tolerance is the first to fail, so that tolerance is the curve's limit.
function blindSpotOf(readings, graph) {
  const leastOf = some => Math.min(...some.map(({ tolerance }) => tolerance));
  const curves = [...new Set(readings.map(({ curve }) => curve))];
  const perCurve = curves.map(curve => ({ curve, least: leastOf(readings.filter(one => one.curve === curve)) }));
  const [best, worst] = [leastOf(readings), perCurve.reduce((one, other) => (other.least > one.least ? other : one))];
  const loosest = Math.max(...readings.map(({ tolerance }) => tolerance));
  const { command } = curves[0].compare;
  const unread = graph.curves.filter(curve => curve.compare?.command === command).length - curves.length;
  return [
    `This test cannot see an error of under ${percent(best)} in any curve`,
    worst.least > best ? `, or of under ${percent(worst.least)} in “${worst.curve.label}”.` : ".",
    loosest > worst.least ? ` At its loosest reading, it allows ${percent(loosest)}.` : "",
    unread ? ` It says nothing of the ${unread === 1 ? "curve" : `${unread} curves`} that you have not read.` : "",
  ].join("");
}

// The files for `compare`, each with its command. A row has a reading and the inputs of its curve. If the curves show
// different results, as those of copper and Teflon mass do, each result has its own column.
function compareFiles(stem, graph, readings) {
  const usable = readings.filter(suitsCompare);
  const commands = [...new Set(usable.map(({ curve }) => curve.compare.command))];
  return commands.map(words => {
    const own = usable.filter(({ curve }) => curve.compare.command === words);
    const [{ x, inputs }, results] = [own[0].curve.compare, [...new Set(own.map(({ curve }) => curve.compare.y))]];
    const rows = own.map(({ curve: { compare }, ...read }) => [
      numberCell(read.x),
      ...Object.keys(inputs).map(heading => compare.inputs[heading]),
      ...results.map(heading => (heading === compare.y ? numberCell(read.y) : "")),
      read.tolerance,
    ]);
    const name = `${stem}-${words.replace(" --method ", "-")}.csv`;
    const command = `telegrapher compare ${words} ${name}`;
    const text = csvOf([[`# ${command}`], [x, ...Object.keys(inputs), ...results, "tolerance"], ...rows]);
    return { name, text, command, readings: own, blindSpot: blindSpotOf(own, graph) };
  });
}

function download({ name, text }) {
  const address = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
  Object.assign(document.createElement("a"), { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

// The panel beside the scan: the prompt, the table of readings and the download buttons.
// Labels and file names are inserted as text, and never as HTML, so they need no escaping.

const SHOWN_DIGITS = 5;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const withUnit = ({ label, unit }) => (unit ? `${label} (${unit})` : label);
const signed = (value, digits) => (value > 0 ? "+" : "") + formatted(value, digits);
const readingCount = count => `${count} ${count === 1 ? "reading" : "readings"}`;
const fieldsOf = axis => ["start", "end", "scale"].map(part => byId(`${"xy"[axis]}-${part}`));
const curveOptions = graph => graph.curves.map((curve, at) => new Option(curve.label, at));

function setUpPanel({ id, graph, typed }) {
  byId("overlay-title").textContent = `Lay ${id} over the original`;
  graph.axes.forEach((axis, at) => {
    byId(`${"xy"[at]}-axis`).querySelector("legend").textContent = withUnit(axis);
    fieldsOf(at).forEach((field, part) => (field.value = typed[at][part]));
    byId("readings").rows[0].cells[2 + at].replaceChildren(at ? "Read" : "At", element("small", {}, axis.unit === "Hz" ? "" : axis.unit));
  });
  byId("against").replaceChildren(new Option("the nearest curve", ""), ...curveOptions(graph));
}

// The instruction that tells the user what to do next
function promptOf({ marks, frame, laid }, selectedReading) {
  if (!marks.image) return "Choose a picture of the original graph from your disk, or drop it here.";
  if (!frame) {
    const hint = marks.corners.length ? "Drag a corner, or use the arrow keys, to place it better." : "Any three corners of a rectangle of its grid will do as well.";
    return `Click the ${CORNERS[marks.corners.length]} corner of the graph's frame. ${hint}`;
  }
  const mirrored = frame.isMirrored ? "The frame is mirrored: unless the picture is too, two corners are swapped. " : "";
  if (!laid) {
    return `${mirrored}Check the values and the scales against the picture, whose axes may not be ours, and confirm them. If the dashed frame misses the fourth corner, the picture is not flat, and readings will be off by as much.`;
  }
  if (selectedReading?.closeCurve) {
    const { curve, closeCurve } = selectedReading;
    return `${mirrored}Two of our curves are close here. This reading went to “${curve.label}”, but may be of “${closeCurve.label}”. Choose its curve in the table, or press C.`;
  }
  return `${mirrored}Click a curve of the original to read it. You can still drag the corners, and the readings will follow.`;
}

// The line under the scan, which gives the values at the crosshair and the curve that a click there would read
function readoutOf(laid, pixel, chosen) {
  if (!laid?.holds(pixel)) return "";
  const { x, y, curve } = laid.read({ pixel, chosen });
  const values = [x, y].map((value, at) => {
    const { unit } = laid.graph.axes[at];
    return `${formatted(value, SHOWN_DIGITS, unit)} ${unit === "Hz" ? "" : unit}`.trim();
  });
  return `${values.join(", ")}; ${chosen === null ? "nearest" : "against"}: ${curve.label}`;
}

function rowOf(reading, at, graph, isSelected) {
  const { x, y, ours, difference, uncertainty, tolerance, chosen, nearest, number, closeCurve } = reading;
  const cell = (...children) => element("td", { className: "number" }, ...children);
  const choice = element("select", { id: `curve-${at}`, ariaLabel: `Our curve for reading ${at + 1}` }, new Option(`${nearest.label} (nearest)`, ""), ...curveOptions(graph));
  choice.value = chosen ?? "";
  choice.style.setProperty("--colour", colourOf(number));
  const inPercent = `${signed((100 * difference) / Math.abs(ours), 2)} ± ${percent(tolerance)}`;
  const relative = ours && graph.axes[1].unit !== "°C" ? [element("small", {}, inPercent)] : [];
  const compared = Number.isFinite(ours)
    ? [cell(formatted(ours, SHOWN_DIGITS)), cell(`${signed(difference, 2)} ± ${formatted(uncertainty, 2)}`, ...relative)]
    : [element("td", { colSpan: 2 }, "This curve has no point there.")];
  return element(
    "tr",
    { className: isSelected ? "selected" : "" },
    element("td", {}, element("button", { id: `select-${at}`, title: "Select this reading" }, at + 1)),
    element("td", {}, choice, ...(closeCurve ? [element("small", {}, `nearest, but close to ${closeCurve.label}`)] : [])),
    cell(formatted(x, SHOWN_DIGITS, graph.axes[0].unit)),
    cell(formatted(y, SHOWN_DIGITS)),
    ...compared,
    element("td", {}, element("button", { id: `remove-${at}`, ariaLabel: `Remove reading ${at + 1}` }, "×")),
  );
}

// Names the readings that pass the test, as in "readings 2, 5", or gives "" if none does.
function numbersOf(readings, test) {
  const numbers = readings.flatMap((reading, at) => (test(reading) ? [at + 1] : []));
  return numbers.length ? `${numbers.length > 1 ? "readings" : "reading"} ${numbers.join(", ")}` : "";
}

// The elements of the section for downloads: any warning, and each file's button, command and limits
function downloadsOf({ stem, graph, marks, readings }) {
  const line = (...children) => element("p", {}, ...children);
  const button = (file, words) => {
    const onclick = () => {
      download(file);
      markAsSaved(file.readings);
    };
    return element("button", { onclick, disabled: !readings.length }, words);
  };
  const lines = [];
  const guessed = numbersOf(readings, ({ closeCurve }) => closeCurve);
  if (guessed) {
    const words = `Our curves lie close together at ${guessed}, where the page took the nearest. If the original is off, the nearest may be the wrong curve, and the error would pass unseen. In the table, choose the curve that the original's legend names.`;
    lines.push(element("p", { className: "warning" }, words));
  }
  const files = compareFiles(stem, graph, readings);
  for (const file of files) {
    lines.push(line(button(file, `Download ${readingCount(file.readings.length)} for compare`)), line(element("code", {}, file.command)), line(file.blindSpot));
  }
  if (files.length) {
    const words = `Each reading has its own tolerance in the file. That allows its click a slip of ${percent(CLICK_ERROR)} of each axis, and nothing for the original's own drawing. A slip toward our curve can hide an error up to twice as large. If your browser renames the file, use the new name in the command.`;
    lines.push(element("p", { className: "facts" }, words));
  }
  const left = numbersOf(readings, reading => !suitsCompare(reading));
  if (!graph.curves.some(curve => curve.compare)) {
    lines.push(line("telegrapher compare has no routine for this figure, so its readings come only as a plain table."));
  } else if (left) {
    lines.push(line(`Only the plain table has ${left}: compare has no routine for the curve, or our curve has no point there, or is too near zero to test.`));
  }
  return [...lines, line(button(plainFile(stem, graph, readings, marks.name), "Download a plain CSV"))];
}

function showResults(session, selected) {
  const focused = document.activeElement.id;
  byId("results").hidden = !session.laid;
  byId("readings").tBodies[0].replaceChildren(...session.readings.map((reading, at) => rowOf(reading, at, session.graph, at === selected)));
  byId("downloads").replaceChildren(...downloadsOf(session));
  byId("readings").querySelector(".selected")?.scrollIntoView({ block: "nearest" });
  byId(focused)?.focus({ preventScroll: true }); // The rows were replaced, so the focus is given back to the same control.
}

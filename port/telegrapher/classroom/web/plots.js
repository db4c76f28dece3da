// Draws a Plot from browser/view.py as SVG. It is drawn at its size on screen, so that its text is legible on a phone.

const MARGIN = { left: 58, right: 14, top: 10, bottom: 42 };
const PREFIXES = { 3: "k", 6: "M", 9: "G" };
const LEGEND_SYMBOLS = { mark: "M12,-1V13", band: "M0,0H24V11H0Z" }; // legend symbols other than a plain line

function svgElement(tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return element;
}

function tickText(value) {
  return String(Number(value.toPrecision(10))).replace("-", "−");
}

function powerText(power) {
  if (power >= 3) return `${10 ** (power % 3)}${PREFIXES[power - (power % 3)]}`;
  return power >= -3 ? tickText(10 ** power) : `1e−${-power}`;
}

// Each scale returns `ticks`, a list of [value, text], and `fraction`, which maps a value to 0…1 along the axis.
// `maxTicks` limits the number of labelled ticks. With `widen`, the ends of the axis move out to round values.
function linearScale(low, high, maxTicks, widen) {
  const smallestStep = (high - low) / maxTicks;
  const decade = 10 ** Math.floor(Math.log10(smallestStep));
  const step = decade * [1, 2, 5, 10].find(multiple => multiple * decade >= smallestStep);
  if (widen) [low, high] = [step * Math.floor(low / step + 0.01), step * Math.ceil(high / step - 0.01)];
  const ticks = [];
  for (let n = Math.ceil(low / step - 1e-9); n <= high / step + 1e-9; n++) ticks.push([n * step, tickText(n * step)]);
  return { ticks, fraction: value => (value - low) / (high - low) };
}

function logScale(low, high, maxTicks) {
  const [first, last] = [Math.floor(Math.log10(low) + 1e-9), Math.ceil(Math.log10(high) - 1e-9)];
  const every = Math.ceil((last - first) / maxTicks);
  const ticks = [];
  for (let power = first; power <= last; power++) ticks.push([10 ** power, power % every ? "" : powerText(power)]);
  return { ticks, fraction: value => (Math.log10(value) - first) / (last - first) };
}

// A symmetric-logarithmic scale for an error in percent, which is nearly linear within ±0.1. It always includes ±1.
function errorScale(low, high) {
  const stretched = value => Math.asinh(value / 0.05);
  const end = size => 10 ** Math.ceil(Math.log10(Math.max(1, size)) - 1e-9);
  const [first, last] = [-end(-low), end(high)];
  const ticks = [[0, "0"]];
  for (let power = -1; 10 ** power <= Math.max(-first, last); power++) {
    if (10 ** power <= last) ticks.push([10 ** power, `+${powerText(power)}`]);
    if (10 ** power <= -first) ticks.push([-(10 ** power), `−${powerText(power)}`]);
  }
  return { ticks, fraction: value => (stretched(value) - stretched(first)) / (stretched(last) - stretched(first)) };
}

function drawLegend(list, plot) {
  const entries = plot.curves.map(curve => [curve.label, curve.style]);
  if (plot.y.scale === "error") entries.push(["Within 1 %", "band"]);
  if (plot.mark !== null) entries.push(["Your case", "mark"]);
  list.replaceChildren(...entries.map(([label, style]) => {
    const item = document.createElement("li");
    const sample = svgElement("svg", { "aria-hidden": "true" });
    sample.append(svgElement("path", { class: style, d: LEGEND_SYMBOLS[style] ?? "M0,5H24" }));
    item.append(sample, label);
    return item;
  }));
}

function drawPlot(figure, plot) {
  const svg = figure.querySelector(":scope > svg");
  const { width, height } = svg.getBoundingClientRect();
  const [left, right, top, bottom] = [MARGIN.left, width - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
  if (right <= left) return; // The plot is hidden.

  const [xs, ys] = ["x", "y"].map(side => plot.curves.flatMap(curve => curve[side]));
  const scales = { linear: linearScale, log: logScale, error: errorScale };
  const xScale = scales[plot.x.scale](Math.min(...xs), Math.max(...xs), (right - left) / 40, false);
  if (plot.y.scale === "linear") ys.push(0);
  const yScale = scales[plot.y.scale](Math.min(...ys), Math.max(...ys), (bottom - top) / 26, true);
  const x = value => (left + xScale.fraction(value) * (right - left)).toFixed(1);
  const y = value => (bottom - yScale.fraction(value) * (bottom - top)).toFixed(1);

  const parts = [];
  if (plot.y.scale === "error") parts.push(svgElement("path", { class: "band", d: `M${left},${y(1)}H${right}V${y(-1)}H${left}Z` }));
  for (const [value, text] of xScale.ticks) {
    parts.push(svgElement("path", { class: "grid", d: `M${x(value)},${top}V${bottom}` }));
    parts.push(svgElement("text", { x: x(value), y: bottom + 16, "text-anchor": "middle" }, text));
  }
  for (const [value, text] of yScale.ticks) {
    parts.push(svgElement("path", { class: value ? "grid" : "frame", d: `M${left},${y(value)}H${right}` }));
    parts.push(svgElement("text", { x: left - 6, y: y(value), dy: 4, "text-anchor": "end" }, text));
  }
  const label = { class: "label", "text-anchor": "middle" };
  parts.push(
    svgElement("path", { class: "frame", d: `M${left},${top}V${bottom}H${right}` }),
    svgElement("text", { ...label, x: (left + right) / 2, y: height - 6 }, plot.x.label),
    svgElement("text", { ...label, transform: `translate(12,${(top + bottom) / 2}) rotate(-90)` }, plot.y.label),
  );
  if (plot.mark !== null) parts.push(svgElement("path", { class: "mark", d: `M${x(plot.mark)},${top}V${bottom}` }));
  const isSteps = curve => curve.style.includes("steps");
  for (const curve of plot.curves) {
    const points = curve.x.map((value, at) => `${x(value)},${y(curve.y[at])}`);
    const d = isSteps(curve) ? `M${left},${y(0)}L${points.join("L")}V${y(0)}` : `M${points.join("L")}`;
    parts.push(svgElement("path", { class: `curve ${curve.style}`, d }));
  }
  svg.replaceChildren(...parts);

  const names = plot.curves.map(curve => curve.label).join("; ");
  svg.setAttribute("aria-label", `${plot.y.label} against ${plot.x.label}: ${names}. The numbers are in a table below.`);
  figure.querySelector("figcaption").textContent = plot.title;
  drawLegend(figure.querySelector(".legend"), plot);
}

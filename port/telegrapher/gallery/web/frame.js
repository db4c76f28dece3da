// The frame of the reader's graph. A point is a pair, in one of three measures:
// a pixel of the picture, a share of each axis from 0 to 1, or a value on each axis.

// A mistake in the reader's input. Its message is shown to the reader.
class Fault extends Error {}

const CORNERS = ["bottom left", "bottom right", "top left"];
const LEAST_SIDE = 10; // pixels
const LEAST_SINE = 0.2; // of the angle between the axes, about 12°. Any flatter, and a click's error grows over fivefold.
const PREFIXES = { "": 1, k: 1e3, M: 1e6, G: 1e9 };

const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
const along = (start, step, share) => [start[0] + share * step[0], start[1] + share * step[1]];
const cross = (a, b) => a[0] * b[1] - a[1] * b[0];
const distance = (a, b) => Math.hypot(...minus(a, b));

// Three corners fix an affine map, which takes in any turn, stretch, shear or mirroring, but not perspective.
function frameOf([origin, right, top]) {
  const [across, up] = [minus(right, origin), minus(top, origin)];
  const [width, height, area] = [Math.hypot(...across), Math.hypot(...up), cross(across, up)];
  if (Math.min(width, height) < LEAST_SIDE) throw new Fault("Two corners are at almost the same place. Drag one to its own corner, or undo it.");
  if (Math.abs(area) < LEAST_SINE * width * height) {
    throw new Fault("The three corners lie almost in a line, so they make no frame. Drag one to its own corner, or undo it.");
  }
  return {
    pixelOf: ([x, y]) => along(along(origin, across, x), up, y),
    shareOf: pixel => [cross(minus(pixel, origin), up) / area, cross(across, minus(pixel, origin)) / area],
    isMirrored: area > 0, // A picture's rows are counted downwards.
  };
}

// A logarithmic axis may be all negative. A value of the other sign has no share of it, which is NaN.
function scaleOf(start, end, isLog) {
  if (!isLog) return { shareOf: value => (value - start) / (end - start), valueAt: share => start + share * (end - start) };
  return { shareOf: value => Math.log(value / start) / Math.log(end / start), valueAt: share => start * (end / start) ** share };
}

// A frequency may have a prefix, as in "10 MHz". Any number may be followed by the axis's own unit.
function typedValue(text, axis) {
  const [, digits, rest] = text.trim().replaceAll("−", "-").match(/^([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*)$/) ?? [];
  const prefix = axis.unit && rest?.endsWith(axis.unit) ? rest.slice(0, -axis.unit.length) : rest;
  const isKnown = prefix === "" || (axis.unit === "Hz" && Object.hasOwn(PREFIXES, prefix));
  const value = isKnown ? Number(digits) * PREFIXES[prefix] : NaN;
  if (Number.isFinite(value)) return value;
  const examples = axis.unit === "Hz" ? "1e7 or 10 MHz" : `2.5 or 1e-3${axis.unit && `, in ${axis.unit}`}`;
  throw new Fault(`${axis.label}: “${text.slice(0, 40)}” is not a value on this axis. Write it as ${examples}.`);
}

function typedScale(axis, startText, endText, isLog) {
  const [start, end] = [typedValue(startText, axis), typedValue(endText, axis)];
  if (start === end) throw new Fault(`${axis.label}: the two ends of the axis have the same value.`);
  if (isLog && Math.sign(start) !== Math.sign(end)) {
    throw new Fault(`${axis.label}: a logarithmic axis cannot reach or pass through zero. Change its ends, or choose “linear”.`);
  }
  return scaleOf(start, end, isLog);
}

// A number as text, to so many significant digits and with no trailing zeros. If `unit` is Hz, it has a prefix and the unit.
function spelled(value, digits, unit = "") {
  const prefix = unit === "Hz" ? (Object.keys(PREFIXES).findLast(key => Math.abs(value) >= PREFIXES[key]) ?? "") : "";
  const number = Number((value / PREFIXES[prefix]).toPrecision(digits));
  const isLong = number !== 0 && (Math.abs(number) < 1e-4 || Math.abs(number) >= 1e7);
  return (isLong ? number.toExponential() : String(number)) + (unit === "Hz" ? ` ${prefix}Hz` : "");
}

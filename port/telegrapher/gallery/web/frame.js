// Coordinates on the user's scan of a graph, and the parsing and formatting of the values on its axes.
// A point is an [x, y] pair in one of three coordinate systems: a `pixel` of the scan, a `fraction` of each axis from
// 0 to 1, or a `value` in each axis's unit. The frame maps pixels to fractions, and two scales map fractions to values.

// A mistake in the user's input. `runAction` shows its message in place of the prompt.
class InputError extends Error {}

const CORNERS = ["bottom left", "bottom right", "top left"];
const MIN_SIDE = 10; // The shortest axis that makes a frame, in pixels
const MIN_SINE = 0.2; // The axes must meet at 12° or more. At a smaller angle, a click's error grows more than fivefold.
const PREFIXES = { "": 1, k: 1e3, M: 1e6, G: 1e9 };

const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
const along = (start, step, fraction) => [start[0] + fraction * step[0], start[1] + fraction * step[1]];
const cross = (a, b) => a[0] * b[1] - a[1] * b[0];
const distance = (a, b) => Math.hypot(...minus(a, b));

// The affine map that three corners define. It allows for rotation, stretching, shear and mirroring, but not perspective.
function frameOf([origin, right, top]) {
  const [across, up] = [minus(right, origin), minus(top, origin)];
  const [width, height, area] = [Math.hypot(...across), Math.hypot(...up), cross(across, up)];
  if (Math.min(width, height) < MIN_SIDE) throw new InputError("Two corners are at almost the same place. Drag one to its own corner, or undo it.");
  if (Math.abs(area) < MIN_SINE * width * height) {
    throw new InputError("The three corners lie almost in a line, so they make no frame. Drag one to its own corner, or undo it.");
  }
  return {
    pixelOf: ([x, y]) => along(along(origin, across, x), up, y),
    fractionOf: pixel => [cross(minus(pixel, origin), up) / area, cross(across, minus(pixel, origin)) / area],
    isMirrored: area > 0, // A picture's rows are readingCount downwards.
  };
}

// The map between an axis's values and fractions of its length. Both ends of a logarithmic axis may be negative.
// For a value of the opposite sign, `fractionOf` gives NaN.
function scaleOf(start, end, isLog) {
  if (!isLog) return { fractionOf: value => (value - start) / (end - start), valueAt: fraction => start + fraction * (end - start) };
  return { fractionOf: value => Math.log(value / start) / Math.log(end / start), valueAt: fraction => start * (end / start) ** fraction };
}

// Parses what the user typed for the end of an axis.
// A frequency may have a prefix, as in "10 MHz". Any number may be followed by the axis's own unit.
function parseValue(text, axis) {
  const [, digits, rest] = text.trim().replaceAll("−", "-").match(/^([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*)$/) ?? [];
  const prefix = axis.unit && rest?.endsWith(axis.unit) ? rest.slice(0, -axis.unit.length) : rest;
  const isKnown = prefix === "" || (axis.unit === "Hz" && Object.hasOwn(PREFIXES, prefix));
  const value = isKnown ? Number(digits) * PREFIXES[prefix] : NaN;
  if (Number.isFinite(value)) return value;
  const examples = axis.unit === "Hz" ? "1e7 or 10 MHz" : `2.5 or 1e-3${axis.unit && `, in ${axis.unit}`}`;
  throw new InputError(`${axis.label}: “${text.slice(0, 40)}” is not a value on this axis. Write it as ${examples}.`);
}

function parseScale(axis, startText, endText, isLog) {
  const [start, end] = [parseValue(startText, axis), parseValue(endText, axis)];
  if (start === end) throw new InputError(`${axis.label}: the two ends of the axis have the same value.`);
  if (isLog && Math.sign(start) !== Math.sign(end)) {
    throw new InputError(`${axis.label}: a logarithmic axis cannot reach or pass through zero. Change its ends, or choose “linear”.`);
  }
  return scaleOf(start, end, isLog);
}

// A number as text, to so many significant digits and with no trailing zeros. If `unit` is Hz, it has a prefix and the unit.
function formatted(value, digits, unit = "") {
  const prefix = unit === "Hz" ? (Object.keys(PREFIXES).findLast(key => Math.abs(value) >= PREFIXES[key]) ?? "") : "";
  const number = Number((value / PREFIXES[prefix]).toPrecision(digits));
  const isLong = number !== 0 && (Math.abs(number) < 1e-4 || Math.abs(number) >= 1e7);
  return (isLong ? number.toExponential() : String(number)) + (unit === "Hz" ? ` ${prefix}Hz` : "");
}

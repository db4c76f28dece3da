// Places our curves on the user's scan, and turns a click on the scan into a reading: its value, our value at the same x,
// and the tolerance for their difference.

const CLICK_ERROR = 0.005; // How far a careful click may be off, as a fraction of each axis. Tests on our own figures confirm it.
const REACH = 0.01; // A click within this fraction of the x axis of a curve's end, or of a lone point, still reads the curve.
const MARGIN = 0.03; // A click that is outside the frame by more than this fraction of an axis is refused.
const CLOSE = 0.1; // Another curve within this fraction of a reading's value may be the right one, if the original is wrong.
const PIECES = 8; // Each segment is drawn in so many pieces, since it bends if the original's scales are not ours.

// Parses the JSON of gallery/graphs.py, whose arrays are little-endian doubles in base64.
function graphOf(text) {
  const unpacked = packed => {
    const bytes = new DataView(Uint8Array.from(atob(packed), letter => letter.charCodeAt(0)).buffer);
    return Array.from({ length: bytes.byteLength / 8 }, (_, at) => bytes.getFloat64(8 * at, true));
  };
  const graph = JSON.parse(text);
  const [x, scales] = [unpacked(graph.x), graph.axes.map(axis => scaleOf(...axis.ends, axis.log))];
  const isDrawn = point => point.every((value, axis) => Number.isFinite(scales[axis].fractionOf(value)));
  for (const curve of graph.curves) {
    const points = unpacked(curve.y).map((y, at) => [x[at], y]);
    curve.points = points.filter(isDrawn);
    curve.segments = curve.joined ? points.slice(1).map((point, at) => [points[at], point]).filter(ends => ends.every(isDrawn)) : [];
  }
  return { ...graph, scales };
}

// The point at this fraction of a segment, which is straight on our own axes
function pointOn(graph, [start, end], fraction) {
  return graph.scales.map((scale, axis) => {
    const [first, last] = [scale.fractionOf(start[axis]), scale.fractionOf(end[axis])];
    return scale.valueAt(first + fraction * (last - first));
  });
}

function distanceToPiece(pixel, [start, end]) {
  const [step, offset] = [minus(end, start), minus(pixel, start)];
  const fraction = (offset[0] * step[0] + offset[1] * step[1]) / (step[0] ** 2 + step[1] ** 2) || 0;
  return distance(pixel, along(start, step, Math.min(1, Math.max(0, fraction))));
}

// Our graph laid over the scan, by the frame that the user clicked and the two scales that they confirmed.
// `traces` has each curve in pixels: `dots` for its points, and `pieces` for the short straight lines that join them.
class LaidGraph {
  constructor(graph, frame, scales) {
    Object.assign(this, { graph, frame, scales });
    const isPlaced = pixel => pixel.every(Number.isFinite);
    const piecesOf = segment => {
      const pixels = Array.from({ length: PIECES + 1 }, (_, at) => this.pixelOf(pointOn(graph, segment, at / PIECES)));
      return pixels.slice(1).map((pixel, at) => [pixels[at], pixel]).filter(ends => ends.every(isPlaced));
    };
    this.traces = graph.curves.map(curve => ({
      dots: curve.points.map(point => this.pixelOf(point)).filter(isPlaced),
      pieces: curve.segments.flatMap(piecesOf),
    }));
  }

  pixelOf(point) {
    return this.frame.pixelOf(point.map((value, axis) => this.scales[axis].fractionOf(value)));
  }

  valueAt(pixel) {
    return this.frame.fractionOf(pixel).map((fraction, axis) => this.scales[axis].valueAt(fraction));
  }

  // Whether a pixel is inside the frame or its margin
  holds(pixel) {
    return this.frame.fractionOf(pixel).every(fraction => fraction > -MARGIN && fraction < 1 + MARGIN);
  }

  // Each curve's number and its distance in pixels, the nearest first
  byNearness(pixel) {
    const gaps = this.traces.map(({ dots, pieces }, curve) => {
      const toDots = dots.reduce((least, dot) => Math.min(least, distance(pixel, dot)), Number.MAX_VALUE);
      return { curve, gap: pieces.reduce((least, piece) => Math.min(least, distanceToPiece(pixel, piece)), toDots) };
    });
    return gaps.sort((a, b) => a.gap - b.gap);
  }

  // Interpolates a curve's y at the x of a point, or gives NaN if the curve does not reach that x.
  // Where the curve has several values of y, as at a step, it gives the one that is nearest to the point.
  heightOf(curve, [x, y]) {
    const [ours, theirs] = [this.graph.scales[0], this.scales[0]];
    const xDistance = other => Math.abs(theirs.fractionOf(other) - theirs.fractionOf(x));
    const found = curve.segments.filter(([start, end]) => start[0] !== end[0]).map(segment => {
      const [first, last] = segment.map(point => ours.fractionOf(point[0]));
      const fraction = (ours.fractionOf(x) - first) / (last - first);
      return { beyond: fraction >= 0 && fraction <= 1 ? 0 : xDistance(segment[fraction < 0 ? 0 : 1][0]), height: () => pointOn(this.graph, segment, fraction)[1] };
    });
    if (!found.length) {
      const near = curve.points.filter(point => xDistance(point[0]) <= REACH);
      const gap = point => distance(this.pixelOf(point), this.pixelOf([x, y]));
      return near.sort((a, b) => gap(a) - gap(b))[0]?.[1] ?? NaN;
    }
    const least = found.reduce((least, { beyond }) => (beyond < least ? beyond : least), REACH);
    const heights = found.filter(({ beyond }) => beyond === least).map(({ height }) => height());
    return heights.sort((a, b) => Math.abs(a - y) - Math.abs(b - y))[0] ?? NaN;
  }

  // How far a reading may differ from our curve's height only because the click slipped by CLICK_ERROR along each axis
  uncertaintyOf(curve, pixel, height) {
    const [across, up] = [this.frame.fractionOf(pixel)[0], this.scales[1].fractionOf(height)];
    const worst = heights => Math.max(0, ...heights.filter(Number.isFinite).map(other => Math.abs(other - height)));
    const slips = [-CLICK_ERROR, CLICK_ERROR];
    const sideways = slips.map(slip => this.heightOf(curve, [this.scales[0].valueAt(across + slip), height]));
    return worst(sideways) + worst(slips.map(slip => this.scales[1].valueAt(up + slip)));
  }

  // Another curve to which a reading of the nearest one may really belong, or null: one that a slip of the click
  // would make the nearest, or that passes within CLOSE of the reading's value.
  closeCurveOf([x, y], [nearest, ...others]) {
    const slip = CLICK_ERROR * distance(this.frame.pixelOf([0, 0]), this.frame.pixelOf([0, 1]));
    const isClose = ({ curve, gap }) =>
      gap - nearest.gap < 2 * slip || Math.abs(this.heightOf(this.graph.curves[curve], [x, y]) - y) < CLOSE * Math.abs(y);
    return this.graph.curves[others.find(isClose)?.curve] ?? null;
  }

  // The reading for a mark. `chosen` is the index of the curve that the user picked, or null for the nearest.
  read({ pixel, chosen }) {
    const order = this.byNearness(pixel);
    const [nearest, number] = [this.graph.curves[order[0].curve], chosen ?? order[0].curve];
    const [curve, [x, y]] = [this.graph.curves[number], this.valueAt(pixel)];
    const ours = this.heightOf(curve, [x, y]);
    const uncertainty = this.uncertaintyOf(curve, pixel, ours);
    const closeCurve = chosen === null ? this.closeCurveOf([x, y], order) : null;
    // The tolerance is relative. It depends on our curve and the axes, and never on how well the reading agrees.
    const tolerance = Number((uncertainty / Math.abs(ours)).toPrecision(3));
    return { chosen, nearest, number, curve, x, y, ours, difference: y - ours, uncertainty, tolerance, closeCurve };
  }
}

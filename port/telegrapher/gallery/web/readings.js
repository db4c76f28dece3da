// Our curves laid in the frame of the reader's picture, and the reading that a click there gives.

const PRECISION = 0.005; // of each axis: how far a careful click may be off, as the tests on our own figures confirm
const REACH = 0.01; // of the x axis. A click this far past the end of a curve, or beside a lone point, still reads it.
const MARGIN = 0.03; // of each axis. A click further outside the frame is no reading.
const CLOSE = 0.1; // of a reading's value. A curve so near may be the right one, if the original is off by as much.
const PIECES = 8; // Each segment is drawn in so many pieces, since it bends if the original's scales are not ours.

// Parses the JSON of gallery/graphs.py, whose arrays are little-endian doubles in base64.
function graphOf(text) {
  const unpacked = packed => {
    const bytes = new DataView(Uint8Array.from(atob(packed), letter => letter.charCodeAt(0)).buffer);
    return Array.from({ length: bytes.byteLength / 8 }, (_, at) => bytes.getFloat64(8 * at, true));
  };
  const graph = JSON.parse(text);
  const [x, scales] = [unpacked(graph.x), graph.axes.map(axis => scaleOf(...axis.ends, axis.log))];
  const isDrawn = point => point.every((value, axis) => Number.isFinite(scales[axis].shareOf(value)));
  for (const curve of graph.curves) {
    const points = unpacked(curve.y).map((y, at) => [x[at], y]);
    curve.points = points.filter(isDrawn);
    curve.segments = curve.joined ? points.slice(1).map((point, at) => [points[at], point]).filter(ends => ends.every(isDrawn)) : [];
  }
  return { ...graph, scales };
}

// The point at this share of a segment, which is straight on our own axes
function pointOn(graph, [start, end], share) {
  return graph.scales.map((scale, axis) => {
    const [first, last] = [scale.shareOf(start[axis]), scale.shareOf(end[axis])];
    return scale.valueAt(first + share * (last - first));
  });
}

function distanceToPiece(pixel, [start, end]) {
  const [step, offset] = [minus(end, start), minus(pixel, start)];
  const share = (offset[0] * step[0] + offset[1] * step[1]) / (step[0] ** 2 + step[1] ** 2) || 0;
  return distance(pixel, along(start, step, Math.min(1, Math.max(0, share))));
}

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
    return this.frame.pixelOf(point.map((value, axis) => this.scales[axis].shareOf(value)));
  }

  valueAt(pixel) {
    return this.frame.shareOf(pixel).map((share, axis) => this.scales[axis].valueAt(share));
  }

  holds(pixel) {
    return this.frame.shareOf(pixel).every(share => share > -MARGIN && share < 1 + MARGIN);
  }

  // Each curve's number and its distance in pixels, the nearest first
  byNearness(pixel) {
    const gaps = this.traces.map(({ dots, pieces }, curve) => {
      const toDots = dots.reduce((least, dot) => Math.min(least, distance(pixel, dot)), Number.MAX_VALUE);
      return { curve, gap: pieces.reduce((least, piece) => Math.min(least, distanceToPiece(pixel, piece)), toDots) };
    });
    return gaps.sort((a, b) => a.gap - b.gap);
  }

  // A curve's height at the x of a point, or NaN where it has none. Of several heights, as at a step, the nearest.
  heightOf(curve, [x, y]) {
    const [ours, theirs] = [this.graph.scales[0], this.scales[0]];
    const aside = other => Math.abs(theirs.shareOf(other) - theirs.shareOf(x));
    const found = curve.segments.filter(([start, end]) => start[0] !== end[0]).map(segment => {
      const [first, last] = segment.map(point => ours.shareOf(point[0]));
      const share = (ours.shareOf(x) - first) / (last - first);
      return { beyond: share >= 0 && share <= 1 ? 0 : aside(segment[share < 0 ? 0 : 1][0]), height: () => pointOn(this.graph, segment, share)[1] };
    });
    if (!found.length) {
      const near = curve.points.filter(point => aside(point[0]) <= REACH);
      const gap = point => distance(this.pixelOf(point), this.pixelOf([x, y]));
      return near.sort((a, b) => gap(a) - gap(b))[0]?.[1] ?? NaN;
    }
    const least = found.reduce((least, { beyond }) => (beyond < least ? beyond : least), REACH);
    const heights = found.filter(({ beyond }) => beyond === least).map(({ height }) => height());
    return heights.sort((a, b) => Math.abs(a - y) - Math.abs(b - y))[0] ?? NaN;
  }

  // How far a reading may differ from our curve's height only because the click slipped by PRECISION along each axis
  uncertaintyOf(curve, pixel, height) {
    const [across, up] = [this.frame.shareOf(pixel)[0], this.scales[1].shareOf(height)];
    const worst = heights => Math.max(0, ...heights.filter(Number.isFinite).map(other => Math.abs(other - height)));
    const slips = [-PRECISION, PRECISION];
    const sideways = slips.map(slip => this.heightOf(curve, [this.scales[0].valueAt(across + slip), height]));
    return worst(sideways) + worst(slips.map(slip => this.scales[1].valueAt(up + slip)));
  }

  // Another curve to which a reading of the nearest one may really belong, or null: one that a slip of the click
  // would make the nearest, or that passes within CLOSE of the reading's value.
  rivalOf([x, y], [nearest, ...others]) {
    const slip = PRECISION * distance(this.frame.pixelOf([0, 0]), this.frame.pixelOf([0, 1]));
    const isRival = ({ curve, gap }) =>
      gap - nearest.gap < 2 * slip || Math.abs(this.heightOf(this.graph.curves[curve], [x, y]) - y) < CLOSE * Math.abs(y);
    return this.graph.curves[others.find(isRival)?.curve] ?? null;
  }

  // `chosen` is the number of the curve that the reader picked, or null for the nearest.
  read({ pixel, chosen }) {
    const order = this.byNearness(pixel);
    const [nearest, number] = [this.graph.curves[order[0].curve], chosen ?? order[0].curve];
    const [curve, [x, y]] = [this.graph.curves[number], this.valueAt(pixel)];
    const ours = this.heightOf(curve, [x, y]);
    const uncertainty = this.uncertaintyOf(curve, pixel, ours);
    const rival = chosen === null ? this.rivalOf([x, y], order) : null;
    const tolerance = Number((uncertainty / Math.abs(ours)).toPrecision(3)); // relative, and independent of how well the reading agrees
    return { chosen, nearest, number, curve, x, y, ours, difference: y - ours, uncertainty, tolerance, rival };
  }
}

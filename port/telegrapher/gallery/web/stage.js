// The stage is the canvas that shows the user's scan. This file zooms and pans it, and draws our curves and the marks on it.
// A `spot` is a position on the screen, from the stage's top left. A `pixel` is a position in the scan.

// The colours of our curves. None is black or grey, so they stand out from the original's ink.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#b000b5", "#e69f00", "#00a9d6", "#e0004d", "#6a8f00"];
const [CORNER_COLOUR, READING_COLOUR] = ["#e0004d", "#3d00d6"];
const MARK_RADIUS = 7; // In screen pixels. A press within this distance of a mark grabs it.
const MAGNIFICATION = 4;
const MAX_ZOOM = 32;

const colourOf = curve => COLOURS[curve % COLOURS.length];

const stage = {
  canvas: byId("scan"),
  view: { zoom: 1, origin: [0, 0] }, // `origin` is the spot of the scan's top left corner.
  isFitted: true,

  size() {
    return [this.canvas.clientWidth, this.canvas.clientHeight];
  },

  spotOf(pixel, { zoom, origin } = this.view) {
    return along(origin, pixel, zoom);
  },

  pixelAt(spot) {
    return minus(spot, this.view.origin).map(offset => offset / this.view.zoom);
  },

  fittingZoom(image) {
    const [width, height] = this.size();
    return 0.96 * Math.min(width / image.naturalWidth, height / image.naturalHeight);
  },

  fit(image) {
    const [zoom, middle] = [this.fittingZoom(image), this.size().map(side => side / 2)];
    this.view = { zoom, origin: along(middle, [image.naturalWidth, image.naturalHeight], -zoom / 2) };
    this.isFitted = true;
  },

  // Zooms so that the given pixel stays where it is on the screen.
  zoomAbout(pixel, factor, image) {
    const least = this.fittingZoom(image) / 2;
    const zoom = Math.max(least, Math.min(Math.max(MAX_ZOOM, 4 * least), factor * this.view.zoom));
    this.view = { zoom, origin: along(this.spotOf(pixel), pixel, -zoom) };
    this.isFitted = false;
  },

  pan(step) {
    this.view.origin = along(this.view.origin, step, 1);
    this.isFitted = false;
  },

  bringIntoView(pixel) {
    const step = this.spotOf(pixel).map((place, axis) => Math.min(this.size()[axis] - MARK_RADIUS, Math.max(MARK_RADIUS, place)) - place);
    if (step.some(Boolean)) this.pan(step);
  },

  // A scene has the image, the corners, the frame, the traces, the marks of the readings, and what is selected.
  draw(scene) {
    paint(this.canvas, this.view, scene);
  },

  // Shows the scene around a pixel in the magnifier, which moves to the other side if it would cover that pixel.
  magnify(scene, pixel) {
    const magnifier = byId("magnifier");
    magnifier.hidden = !scene.image || !pixel;
    if (magnifier.hidden) return;
    const [zoom, side, spot] = [MAGNIFICATION * this.view.zoom, magnifier.clientWidth, this.spotOf(pixel)];
    magnifier.classList.toggle("aside", spot[0] > this.size()[0] - 1.3 * side && spot[1] < 1.3 * side);
    paint(magnifier, { zoom, origin: along([side / 2, side / 2], pixel, -zoom) }, { ...scene, crosshair: pixel });
  },
};

function paint(canvas, view, scene) {
  [canvas.width, canvas.height] = [canvas.clientWidth, canvas.clientHeight].map(side => Math.round(side * devicePixelRatio));
  if (!scene.image) return;
  const [context, spot] = [canvas.getContext("2d"), pixel => stage.spotOf(pixel, view)];
  context.scale(devicePixelRatio, devicePixelRatio);
  const place = [...view.origin, view.zoom * scene.image.naturalWidth, view.zoom * scene.image.naturalHeight];
  context.fillStyle = "#59626b";
  context.fillRect(0, 0, canvas.clientWidth, canvas.clientHeight);
  context.fillStyle = "#fff"; // A transparent scan gets a white background.
  context.fillRect(...place);
  context.imageSmoothingQuality = "high";
  context.drawImage(scene.image, ...place);

  if (scene.frame) paintFrame(context, spot, scene);
  scene.corners.forEach((pixel, at) => paintMark(context, spot(pixel), CORNER_COLOUR, scene.namesCorners ? CORNERS[at] : "", pixel === scene.selected));
  scene.readings.forEach((pixel, at) => paintMark(context, spot(pixel), READING_COLOUR, at + 1, pixel === scene.selected));
  if (scene.crosshair) {
    const arms = [[1, 0], [-1, 0], [0, 1], [0, -1]].map(way => [3, 60].map(reach => along(spot(scene.crosshair), way, reach)));
    strokeLines(context, arms, "#fff", 3);
    strokeLines(context, arms, "#000", 1);
  }
}

function strokeLines(context, lines, colour, width) {
  Object.assign(context, { strokeStyle: colour, lineWidth: width, lineCap: "round" });
  context.beginPath();
  for (const line of lines) line.forEach((spot, at) => (at ? context.lineTo(...spot) : context.moveTo(...spot)));
  context.stroke();
}

// Draws the frame, and our curves clipped to it. If the frame's fourth corner misses the scan's, the scan is distorted.
function paintFrame(context, spot, { frame, traces, curves, highlighted }) {
  const outline = (low, high) => [[low, low], [high, low], [high, high], [low, high], [low, low]].map(fraction => spot(frame.pixelOf(fraction)));
  context.save();
  context.setLineDash([5, 5]);
  strokeLines(context, [outline(0, 1)], CORNER_COLOUR, 1);
  context.setLineDash([]);
  strokeLines(context, [outline(-MARGIN, 1 + MARGIN)], "transparent", 1);
  context.clip();
  traces.forEach(({ dots, pieces }, at) => {
    context.globalAlpha = highlighted === null || highlighted === at ? 1 : 0.75;
    strokeLines(context, pieces.map(piece => piece.map(spot)), colourOf(at), highlighted === at ? 2.25 : 1.25);
    if (curves[at].marked) strokeLines(context, dots.map(spot).map(dot => [dot, along(dot, [1, 0], 0.01)]), colourOf(at), 4.5);
  });
  context.restore();
}

// A mark is a ring, so that the ink at its middle can still be seen.
function paintMark(context, [x, y], colour, label, isSelected) {
  context.font = "bold 12px system-ui, sans-serif";
  context.beginPath();
  context.arc(x, y, MARK_RADIUS, 0, 2 * Math.PI);
  Object.assign(context, { strokeStyle: "#fff", lineWidth: isSelected ? 5 : 3.5, lineJoin: "round" });
  context.stroke();
  context.strokeText(label, x + MARK_RADIUS + 2, y - MARK_RADIUS);
  Object.assign(context, { strokeStyle: colour, fillStyle: colour, lineWidth: isSelected ? 3 : 1.5 });
  context.stroke();
  context.fillText(label, x + MARK_RADIUS + 2, y - MARK_RADIUS);
  context.fillRect(x - 0.75, y - 0.75, 1.5, 1.5);
}

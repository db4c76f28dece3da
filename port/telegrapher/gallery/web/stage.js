// The reader's picture on the screen: zooming it, and drawing it with our curves and the marks.
// A spot is a place on the screen, from the stage's top left. A pixel is a place in the picture.

// The colours of our curves. None is black or grey, so they stand out from the original's ink.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#b000b5", "#e69f00", "#00a9d6", "#e0004d", "#6a8f00"];
const [CORNER_COLOUR, READING_COLOUR] = ["#e0004d", "#3d00d6"];
const MARK = 7; // a mark's radius on the screen, within which it can be grabbed
const MAGNIFICATION = 4;
const MOST_ZOOM = 32;

const colourOf = curve => COLOURS[curve % COLOURS.length];

const stage = {
  canvas: byId("scan"),
  view: { zoom: 1, origin: [0, 0] }, // the spot of the picture's first pixel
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
    const zoom = Math.max(least, Math.min(Math.max(MOST_ZOOM, 4 * least), factor * this.view.zoom));
    this.view = { zoom, origin: along(this.spotOf(pixel), pixel, -zoom) };
    this.isFitted = false;
  },

  pan(step) {
    this.view.origin = along(this.view.origin, step, 1);
    this.isFitted = false;
  },

  bringIntoView(pixel) {
    const step = this.spotOf(pixel).map((place, axis) => Math.min(this.size()[axis] - MARK, Math.max(MARK, place)) - place);
    if (step.some(Boolean)) this.pan(step);
  },

  // A scene has the image, the corners, the frame, the traces, the marks of the readings, and what is selected.
  draw(scene) {
    paint(this.canvas, this.view, scene);
  },

  magnify(scene, pixel) {
    const glass = byId("magnifier");
    glass.hidden = !scene.image || !pixel;
    if (glass.hidden) return;
    const [zoom, side, spot] = [MAGNIFICATION * this.view.zoom, glass.clientWidth, this.spotOf(pixel)];
    glass.classList.toggle("aside", spot[0] > this.size()[0] - 1.3 * side && spot[1] < 1.3 * side);
    paint(glass, { zoom, origin: along([side / 2, side / 2], pixel, -zoom) }, { ...scene, crosshair: pixel });
  },
};

function paint(canvas, view, scene) {
  [canvas.width, canvas.height] = [canvas.clientWidth, canvas.clientHeight].map(side => Math.round(side * devicePixelRatio));
  if (!scene.image) return;
  const [pen, spot] = [canvas.getContext("2d"), pixel => stage.spotOf(pixel, view)];
  pen.scale(devicePixelRatio, devicePixelRatio);
  const place = [...view.origin, view.zoom * scene.image.naturalWidth, view.zoom * scene.image.naturalHeight];
  pen.fillStyle = "#59626b";
  pen.fillRect(0, 0, canvas.clientWidth, canvas.clientHeight);
  pen.fillStyle = "#fff"; // behind a picture that is transparent
  pen.fillRect(...place);
  pen.imageSmoothingQuality = "high";
  pen.drawImage(scene.image, ...place);

  if (scene.frame) paintFrame(pen, spot, scene);
  scene.corners.forEach((pixel, at) => paintMark(pen, spot(pixel), CORNER_COLOUR, scene.namesCorners ? CORNERS[at] : "", pixel === scene.selected));
  scene.readings.forEach((pixel, at) => paintMark(pen, spot(pixel), READING_COLOUR, at + 1, pixel === scene.selected));
  if (scene.crosshair) {
    const arms = [[1, 0], [-1, 0], [0, 1], [0, -1]].map(way => [3, 60].map(reach => along(spot(scene.crosshair), way, reach)));
    strokeLines(pen, arms, "#fff", 3);
    strokeLines(pen, arms, "#000", 1);
  }
}

function strokeLines(pen, lines, colour, width) {
  Object.assign(pen, { strokeStyle: colour, lineWidth: width, lineCap: "round" });
  pen.beginPath();
  for (const line of lines) line.forEach((spot, at) => (at ? pen.lineTo(...spot) : pen.moveTo(...spot)));
  pen.stroke();
}

// The fourth corner is drawn too, since it shows whether the picture is flat. Our curves are cut off outside the frame.
function paintFrame(pen, spot, { frame, traces, curves, stressed }) {
  const outline = (low, high) => [[low, low], [high, low], [high, high], [low, high], [low, low]].map(share => spot(frame.pixelOf(share)));
  pen.save();
  pen.setLineDash([5, 5]);
  strokeLines(pen, [outline(0, 1)], CORNER_COLOUR, 1);
  pen.setLineDash([]);
  strokeLines(pen, [outline(-MARGIN, 1 + MARGIN)], "transparent", 1);
  pen.clip();
  traces.forEach(({ dots, pieces }, at) => {
    pen.globalAlpha = stressed === null || stressed === at ? 1 : 0.75;
    strokeLines(pen, pieces.map(piece => piece.map(spot)), colourOf(at), stressed === at ? 2.25 : 1.25);
    if (curves[at].marked) strokeLines(pen, dots.map(spot).map(dot => [dot, along(dot, [1, 0], 0.01)]), colourOf(at), 4.5);
  });
  pen.restore();
}

// A mark is a ring, so that the ink at its middle can still be seen.
function paintMark(pen, [x, y], colour, label, isSelected) {
  pen.font = "bold 12px system-ui, sans-serif";
  pen.beginPath();
  pen.arc(x, y, MARK, 0, 2 * Math.PI);
  Object.assign(pen, { strokeStyle: "#fff", lineWidth: isSelected ? 5 : 3.5, lineJoin: "round" });
  pen.stroke();
  pen.strokeText(label, x + MARK + 2, y - MARK);
  Object.assign(pen, { strokeStyle: colour, fillStyle: colour, lineWidth: isSelected ? 3 : 1.5 });
  pen.stroke();
  pen.fillText(label, x + MARK + 2, y - MARK);
  pen.fillRect(x - 0.75, y - 0.75, 1.5, 1.5);
}

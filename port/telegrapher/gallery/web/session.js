// The overlay's state. A session holds the user's scan of one figure and their marks on it, with a history for undo.
// A mark is a clicked place: one of the frame's three corners, or a reading of a curve.

const sessions = new Map(); // Each figure element's session, which is kept when the overlay is closed
let session = null; // The session of the figure that is open
let selected = null; // the selected mark: { kind: "corners" or "readings", at: its index }
let crosshair = null; // the pixel under the pointer, or where the keys have put it
let isUsingKeys = false; // whether the keys, and not the pointer, moved the crosshair last

function newSession(figure) {
  const graph = graphOf(figure.querySelector("script").textContent);
  return {
    stem: figure.id,
    id: figure.dataset.id,
    graph,
    // The text in each axis's three fields: its start, its end, and its kind of scale
    typed: graph.axes.map(({ ends, unit, log }) => [...ends.map(end => formatted(end, 9, unit)), log ? "logarithmic" : "linear"]),
    scales: null, // the two axes, once the user has confirmed what is typed
    marks: { image: null, name: "", corners: [], readings: [] }, // never changed in place, so `history` can keep earlier ones
    history: [],
    lastGesture: null,
    frame: null, // this and the next two are worked out from the marks by `recompute`
    laid: null,
    readings: [],
    saved: new Set(), // the `savedKey` of each reading that is in a file
  };
}

// Updates the frame, the laid graph and the readings from the marks. Throws an InputError if the three corners make no frame.
function recompute() {
  const { marks, graph, scales } = session;
  Object.assign(session, { frame: null, laid: null, readings: [] });
  if (marks.corners.length < CORNERS.length) return;
  session.frame = frameOf(marks.corners.map(({ pixel }) => pixel));
  if (!scales) return;
  session.laid = new LaidGraph(graph, session.frame, scales);
  session.readings = marks.readings.map(mark => session.laid.read(mark));
}

// A reading counts as saved only while it keeps the curve and the values that a file has for it.
const savedKey = ({ number, x, y }) => `${number} ${numberCell(x)} ${numberCell(y)}`;
const markAsSaved = readings => readings.forEach(reading => session.saved.add(savedKey(reading)));
const unsavedCount = ({ marks, readings, saved }) => marks.readings.length - readings.filter(one => saved.has(savedKey(one))).length;

// The index of the curve that the user has chosen for new readings, or null for the nearest
const chosenCurve = () => (byId("against").value === "" ? null : Number(byId("against").value));
const pixelOfMark = ({ kind, at }) => session.marks[kind][at].pixel;
const selectedReading = () => (selected?.kind === "readings" ? selected.at : null);

// Replaces some parts of the marks, and records the earlier marks for undo.
// Successive changes with the same `gesture`, such as the steps of one drag, are undone together.
function change(parts, gesture = null) {
  if (gesture === null || gesture !== session.lastGesture) session.history.push(session.marks);
  Object.assign(session, { marks: { ...session.marks, ...parts }, lastGesture: gesture });
}

function changeMark({ kind, at }, parts, gesture) {
  change({ [kind]: session.marks[kind].map((mark, other) => (other === at ? { ...mark, ...parts } : mark)) }, gesture);
}

function undo() {
  const { image } = session.marks;
  Object.assign(session, { marks: session.history.pop() ?? session.marks, lastGesture: null });
  selected = null;
  if (session.marks.image === image) return;
  session.scales = null; // The axes' values were confirmed for the other picture.
  if (session.marks.image) stage.fit(session.marks.image);
}

// Adds the next corner or, once there are three, a reading. Returns the new mark.
function place(pixel) {
  const { corners, readings } = session.marks;
  if (corners.length < CORNERS.length) {
    change({ corners: [...corners, { pixel }] });
    return { kind: "corners", at: corners.length };
  }
  if (!session.laid) throw new InputError("Before you read a curve, check the values at the corners, and confirm them.");
  if (!session.laid.holds(pixel)) throw new InputError("That place is outside the frame, so it is not read.");
  change({ readings: [...readings, { pixel, chosen: chosenCurve() }] });
  return { kind: "readings", at: readings.length };
}

function removeReading(at) {
  change({ readings: session.marks.readings.filter((_, other) => other !== at) });
  selected = null;
}

// Assigns a reading to the next curve in order of distance, and after the farthest to the nearest again.
function assignNextCurve(at) {
  const mark = session.marks.readings[at];
  const order = session.laid.byNearness(mark.pixel).map(({ curve }) => curve);
  changeMark({ kind: "readings", at }, { chosen: order[(order.indexOf(mark.chosen ?? order[0]) + 1) % order.length] });
}

// A new picture clears the marks, so the user is asked first if any reading is in no file.
async function openPicture(file) {
  const [own, image] = [session, Object.assign(new Image(), { src: URL.createObjectURL(file) })];
  const isPicture = await image.decode().then(() => image.naturalWidth > 0, () => false);
  if (session !== own) return;
  runAction(() => {
    const advice = /\.(pdf|tiff?)$/i.test(file.name) ? "Save its page as a PNG, or take a screenshot of it." : "Choose a PNG or a JPEG.";
    if (!isPicture) throw new InputError(`“${file.name}” is not a picture that this browser can show. ${advice}`);
    const unsaved = unsavedCount(session);
    if (unsaved && !confirm(`A new picture clears ${readingCount(unsaved)} that you have not downloaded. Clear the readings?`)) return;
    change({ image, name: file.name, corners: [], readings: [] });
    [session.scales, selected, crosshair] = [null, null, null];
    stage.fit(image);
    stage.canvas.focus();
  });
}

// Adds the readings of a downloaded file to those on the picture. Any that are there already are not added twice.
async function openSavedReadings(file) {
  const own = session;
  const text = await file.slice(0, LARGEST_FILE).text().catch(() => "");
  if (session !== own) return;
  runAction(() => {
    if (!session.laid) throw new InputError("Before you open saved readings, choose the picture, click its corners and confirm their values.");
    const saved = readingsIn(text, file, session.graph);
    const present = new Set(session.readings.map(savedKey));
    const marks = saved.filter(one => !present.has(savedKey(one))).map(({ number, x, y, line }) => {
      const pixel = session.laid.pixelOf([x, y]);
      if (!pixel.every(Number.isFinite)) throw new InputError(`Line ${line} of “${file.name}” has a value that these logarithmic axes cannot show.`);
      // The file does not say whether the user chose the curve, so one that is the nearest keeps its warning.
      return { pixel, chosen: session.laid.byNearness(pixel)[0].curve === number ? null : number };
    });
    if (!marks.length) throw new InputError(`All the readings in “${file.name}” are here already.`);
    change({ readings: [...session.marks.readings, ...marks] });
    markAsSaved(saved);
    selected = null;
  });
}

// The readings exist only in this page's memory, so the browser must ask before it leaves with any that are unsaved.
// Even a click on a figure's picture leaves the page.
addEventListener("beforeunload", event => {
  if ([...sessions.values()].some(unsavedCount)) event.preventDefault();
});

// Mouse and touch input on the scan: a click adds a mark, a drag moves a mark or the picture, and a pinch zooms.
// A `spot` is a position on the screen, and a `pixel` is a position in the scan, as in stage.js.

const DRAG_THRESHOLD = 4; // screen pixels. A press that moves less is a click.

const pointers = new Map(); // the latest spot of each pointer that is down, by its id
let press = null; // the click or drag in progress, while only one pointer is down

function spotOfEvent(event) {
  const { left, top } = stage.canvas.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

// The mark nearest to a spot, or null if none is within `reach` screen pixels
function markNear(spot, reach) {
  const marks = ["corners", "readings"].flatMap(kind => session.marks[kind].map((_, at) => ({ kind, at })));
  const gap = mark => distance(stage.spotOf(pixelOfMark(mark)), spot);
  return marks.filter(mark => gap(mark) <= reach).sort((a, b) => gap(a) - gap(b))[0] ?? null;
}

// Puts back any mark that the press has dragged. The first finger of a pinch often moves before the second lands.
function abandonPress() {
  if (press && session.lastGesture === press) runAction(undo);
  press = null;
}

// Zooms and pans the scan to follow two fingers. One has moved from `from` to `to`, and the other rests at `other`.
function pinch(from, to, other) {
  const midpoint = spot => along(other, minus(spot, other), 0.5);
  const factor = Math.max(DRAG_THRESHOLD, distance(to, other)) / Math.max(DRAG_THRESHOLD, distance(from, other));
  stage.zoomAbout(stage.pixelAt(midpoint(from)), factor, session.marks.image);
  stage.pan(minus(midpoint(to), midpoint(from)));
  crosshair = null;
  showPicture();
}

stage.canvas.addEventListener("pointerdown", event => {
  if (!session.marks.image || event.button) return;
  const spot = spotOfEvent(event);
  if (event.isPrimary) pointers.clear(); // No other finger is down, even if its pointerup event was missed.
  pointers.set(event.pointerId, spot);
  stage.canvas.setPointerCapture(event.pointerId);
  if (pointers.size > 1) return abandonPress();
  press = { start: spot, last: spot, mark: markNear(spot, event.pointerType === "touch" ? 2 * MARK_RADIUS : MARK_RADIUS), isDrag: false };
});

stage.canvas.addEventListener("pointermove", event => {
  const [spot, before] = [spotOfEvent(event), pointers.get(event.pointerId)];
  if (before) pointers.set(event.pointerId, spot);
  if (pointers.size > 1) {
    const others = [...pointers].filter(([id]) => id !== event.pointerId);
    if (others.length === 1) pinch(before, spot, others[0][1]);
    return;
  }
  [crosshair, isUsingKeys] = [stage.pixelAt(spot), false];
  if (!press || !(press.isDrag ||= distance(spot, press.start) > DRAG_THRESHOLD)) return showPointer();
  const step = minus(spot, press.last);
  press.last = spot;
  if (!press.mark) {
    stage.pan(step);
    return showPicture();
  }
  [selected, crosshair] = [press.mark, along(pixelOfMark(press.mark), step, 1 / stage.view.zoom)];
  runAction(() => changeMark(selected, { pixel: crosshair }, press));
});

stage.canvas.addEventListener("pointerup", event => {
  pointers.delete(event.pointerId);
  const ended = press;
  press = null;
  if (ended && !ended.isDrag) runAction(() => (selected = ended.mark ?? place(stage.pixelAt(ended.start))));
});

stage.canvas.addEventListener("pointercancel", event => {
  pointers.delete(event.pointerId);
  abandonPress();
});
stage.canvas.addEventListener("pointerleave", () => (byId("magnifier").hidden = true));

stage.canvas.addEventListener("wheel", event => {
  event.preventDefault();
  if (!session.marks.image) return;
  const turned = event.deltaY * (event.deltaMode ? 30 : 1); // Some browsers count the wheel in lines of about 30 pixels.
  stage.zoomAbout(stage.pixelAt(spotOfEvent(event)), Math.exp(-turned / 400), session.marks.image);
  showPicture();
}, { passive: false });

// Keyboard input on the scan. Everything that the mouse does can also be done with the keys.

const STRIDE = 20; // How many screen pixels an arrow key moves with Shift
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const ZOOMS = { "+": 1.5, "=": 1.5, "-": 1 / 1.5 };

const middle = () => stage.pixelAt(stage.size().map(side => side / 2));
const focusPixel = () => (selected ? pixelOfMark(selected) : (crosshair ?? middle()));

// Moves the crosshair, and any selected mark with it, by `stride` screen pixels.
function nudge(direction, stride) {
  crosshair = along(focusPixel(), direction, stride / stage.view.zoom);
  if (selected) changeMark(selected, { pixel: crosshair }, `nudge ${selected.kind} ${selected.at}`);
  stage.bringIntoView(crosshair);
}

function select(mark) {
  [selected, crosshair] = [mark, pixelOfMark(mark)];
  stage.bringIntoView(crosshair);
}

function zoom(factor) {
  stage.bringIntoView(focusPixel());
  stage.zoomAbout(focusPixel(), factor, session.marks.image);
}

// The function that a key runs on the picture, or undefined. With no mark selected, C and Delete runAction on the last reading.
function actionOf({ key, shiftKey }) {
  const { image, corners, readings } = session.marks;
  const reading = selected ? selectedReading() : readings.length - 1;
  if (key in ARROWS) return () => nudge(ARROWS[key], shiftKey ? STRIDE : 1);
  if (key in ZOOMS) return () => zoom(ZOOMS[key]);
  if (key === "0") return () => stage.fit(image);
  if (/^[123]$/.test(key) && corners[key - 1]) return () => select({ kind: "corners", at: key - 1 });
  if (selected && ["Escape", "Enter"].includes(key)) return () => (selected = null);
  if (key === "Enter") return () => place((crosshair ??= middle()));
  if (key.toLowerCase() === "h") return () => (byId("show-ours").checked = !byId("show-ours").checked);
  if (!session.laid || !readings[reading]) return undefined;
  if (key.toLowerCase() === "c") return () => assignNextCurve(reading);
  return ["Delete", "Backspace"].includes(key) ? () => removeReading(reading) : undefined;
}

addEventListener("keydown", event => {
  if (!byId("overlay").open || event.target.matches("#axes input")) return;
  const isChord = event.ctrlKey || event.metaKey || event.altKey;
  const isUndo = isChord && event.key === "z" && !event.shiftKey;
  const action = isUndo ? undo : !isChord && event.target === stage.canvas && session.marks.image && actionOf(event);
  if (!action) return;
  event.preventDefault();
  isUsingKeys ||= !isUndo;
  runAction(action);
});

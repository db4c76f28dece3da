// The dialog "Lay it over the original". This file redraws it after each change, and connects its buttons and fields.

// Everything that stage.js needs to draw a session
function sceneOf({ marks, frame, laid, graph }) {
  const reading = laid && marks.readings[selectedReading()];
  return {
    image: marks.image,
    corners: marks.corners.map(({ pixel }) => pixel),
    readings: marks.readings.map(({ pixel }) => pixel),
    selected: selected && pixelOfMark(selected),
    crosshair: isUsingKeys && !selected ? crosshair : null,
    frame,
    namesCorners: !laid, // Once our curves are laid, the corners' names would only hide them.
    curves: graph.curves,
    traces: laid && byId("show-ours").checked ? laid.traces : [],
    highlighted: reading ? laid.read(reading).number : chosenCurve(),
  };
}

function showPointer() {
  stage.magnify(sceneOf(session), crosshair);
  byId("readout").textContent = crosshair ? readoutOf(session.laid, crosshair, chosenCurve()) : "";
}

function showPicture() {
  stage.draw(sceneOf(session));
  showPointer();
}

// Runs one of the user's actions, and then shows the session afresh. The message of an InputError replaces the prompt.
function runAction(action = () => {}) {
  let fault = null;
  for (const step of [action, recompute]) {
    try {
      step();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      fault = error.message;
    }
  }
  const { marks, scales, readings } = session;
  byId("prompt").textContent = fault ?? promptOf(session, readings[selectedReading()]);
  byId("prompt").classList.toggle("fault", fault !== null);
  byId("picture-name").textContent = marks.image ? `${marks.name}, ${marks.image.naturalWidth} by ${marks.image.naturalHeight} pixels` : "";
  byId("confirm").disabled = !session.frame || scales !== null;
  byId("confirm").textContent = scales ? "Confirmed" : "Confirm these values";
  byId("undo").disabled = !session.history.length;
  for (const id of ["zoom-in", "zoom-out", "fit"]) byId(id).disabled = !marks.image;
  showResults(session, selectedReading());
  showPicture();
}

// The controls

document.querySelector("main").addEventListener("click", ({ target }) => {
  if (!target.matches(".lay")) return;
  const figure = target.closest("figure");
  if (!sessions.has(figure)) sessions.set(figure, newSession(figure));
  [session, selected, crosshair] = [sessions.get(figure), null, null];
  setUpPanel(session);
  byId("overlay").showModal();
  if (session.marks.image) stage.fit(session.marks.image);
  runAction(() => (session.marks.image ? stage.canvas : byId("choose")).focus());
});

for (const [button, input, take] of [["choose", "picture", openPicture], ["open-saved", "saved-file", openSavedReadings]]) {
  byId(button).addEventListener("click", () => byId(input).click());
  byId(input).addEventListener("change", ({ target }) => {
    if (target.files.length) take(target.files[0]);
    target.value = ""; // Otherwise, choosing the same file again would fire no event.
  });
}
byId("overlay").addEventListener("dragover", event => event.preventDefault());
byId("overlay").addEventListener("drop", event => {
  event.preventDefault();
  const [file] = event.dataTransfer.files;
  if (file) (/\.csv$/i.test(file.name) ? openSavedReadings : openPicture)(file);
});

// Editing an axis withdraws its confirmation, so that no reading is computed from half-typed values.
byId("axes").addEventListener("input", () => {
  runAction(() => Object.assign(session, { scales: null, typed: [0, 1].map(axis => fieldsOf(axis).map(field => field.value)) }));
});
byId("axes").addEventListener("submit", event => {
  event.preventDefault();
  runAction(() => {
    session.scales = session.typed.map(([start, end, kind], at) => parseScale(session.graph.axes[at], start, end, kind === "logarithmic"));
    selected = null;
    stage.canvas.focus();
  });
});

byId("readings").addEventListener("change", ({ target }) => {
  selected = { kind: "readings", at: target.closest("tr").sectionRowIndex };
  runAction(() => changeMark(selected, { chosen: target.value === "" ? null : Number(target.value) }));
});
byId("readings").addEventListener("click", ({ target }) => {
  if (!target.matches("button")) return;
  const at = target.closest("tr").sectionRowIndex;
  stage.canvas.focus();
  runAction(() => (target.id.startsWith("remove") ? removeReading(at) : select({ kind: "readings", at })));
});

const TOOLS = { undo, "zoom-in": () => zoom(ZOOMS["+"]), "zoom-out": () => zoom(ZOOMS["-"]), fit: () => stage.fit(session.marks.image) };
for (const [id, action] of Object.entries(TOOLS)) {
  byId(id).addEventListener("click", () => {
    if (!isUsingKeys) crosshair = null; // The pointer has left the picture, so a zoom is about its middle.
    runAction(action);
  });
}
byId("show-ours").addEventListener("change", showPicture);
byId("against").addEventListener("change", () => runAction(() => (selected = null)));
byId("close").addEventListener("click", () => byId("overlay").close());

new ResizeObserver(() => {
  if (!byId("overlay").open) return;
  if (session.marks.image && stage.isFitted) stage.fit(session.marks.image);
  showPicture();
}).observe(stage.canvas);

// "Lay it over the original": showing the session after each change, and the dialog's buttons and fields.

// What stage.js is to draw
function sceneOf({ marks, frame, laid, graph }) {
  const reading = laid && marks.readings[selectedReading()];
  return {
    image: marks.image,
    corners: marks.corners.map(({ pixel }) => pixel),
    readings: marks.readings.map(({ pixel }) => pixel),
    selected: selected && pixelOfMark(selected),
    crosshair: isByKeys && !selected ? crosshair : null,
    frame,
    namesCorners: !laid, // Once our curves are laid, the corners' names would only hide them.
    curves: graph.curves,
    traces: laid && byId("show-ours").checked ? laid.traces : [],
    stressed: reading ? laid.read(reading).number : against(),
  };
}

function showPointer() {
  stage.magnify(sceneOf(session), crosshair);
  byId("readout").textContent = crosshair ? readoutOf(session.laid, crosshair, against()) : "";
}

function showPicture() {
  stage.draw(sceneOf(session));
  showPointer();
}

// Runs one of the reader's actions, and then shows the session afresh. The message of a Fault replaces the prompt.
function act(action = () => {}) {
  let fault = null;
  for (const step of [action, remeasure]) {
    try {
      step();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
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
  act(() => (session.marks.image ? stage.canvas : byId("choose")).focus());
});

for (const [button, input, take] of [["choose", "picture", takePicture], ["open-saved", "saved-file", takeSavedReadings]]) {
  byId(button).addEventListener("click", () => byId(input).click());
  byId(input).addEventListener("change", ({ target }) => {
    if (target.files.length) take(target.files[0]);
    target.value = ""; // or else the same file could not be chosen again
  });
}
byId("overlay").addEventListener("dragover", event => event.preventDefault());
byId("overlay").addEventListener("drop", event => {
  event.preventDefault();
  const [file] = event.dataTransfer.files;
  if (file) (/\.csv$/i.test(file.name) ? takeSavedReadings : takePicture)(file);
});

// Nothing is read with values that the reader has not confirmed.
byId("axes").addEventListener("input", () => {
  act(() => Object.assign(session, { scales: null, typed: [0, 1].map(axis => fieldsOf(axis).map(field => field.value)) }));
});
byId("axes").addEventListener("submit", event => {
  event.preventDefault();
  act(() => {
    session.scales = session.typed.map(([start, end, kind], at) => typedScale(session.graph.axes[at], start, end, kind === "logarithmic"));
    selected = null;
    stage.canvas.focus();
  });
});

byId("readings").addEventListener("change", ({ target }) => {
  selected = { kind: "readings", at: target.closest("tr").sectionRowIndex };
  act(() => changeMark(selected, { chosen: target.value === "" ? null : Number(target.value) }));
});
byId("readings").addEventListener("click", ({ target }) => {
  if (!target.matches("button")) return;
  const at = target.closest("tr").sectionRowIndex;
  stage.canvas.focus();
  act(() => (target.id.startsWith("remove") ? removeReading(at) : select({ kind: "readings", at })));
});

const TOOLS = { undo, "zoom-in": () => zoom(ZOOMS["+"]), "zoom-out": () => zoom(ZOOMS["-"]), fit: () => stage.fit(session.marks.image) };
for (const [id, action] of Object.entries(TOOLS)) {
  byId(id).addEventListener("click", () => {
    if (!isByKeys) crosshair = null; // The pointer has left the picture, so a zoom is about its middle.
    act(action);
  });
}
byId("show-ours").addEventListener("change", showPicture);
byId("against").addEventListener("change", () => act(() => (selected = null)));
byId("close").addEventListener("click", () => byId("overlay").close());

new ResizeObserver(() => {
  if (!byId("overlay").open) return;
  if (session.marks.image && stage.isFitted) stage.fit(session.marks.image);
  showPicture();
}).observe(stage.canvas);

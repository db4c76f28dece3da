// Keeps the controls' settings in the URL's fragment, so that a link can name a case. For example,
// #nasa?wall=0.55mm&frequency=20kHz/nbs?line=14mm sets two panels, and opens the page at the first of them.
// A control's stops are the [label, value] pairs that it can take. A link can only choose among those stops.

const sections = () => [...document.querySelectorAll("main > section")];
const stopsOf = control => (control.stops ??= JSON.parse(control.dataset.stops));
const controlsOf = section => [...section.querySelectorAll("[data-stops]")];
const labelInLink = label => label.replace(" %", "").replace(/(\d) /, "$1").replaceAll(" ", "-");

// Sets a panel's controls from its part of the link, and shows a note if any of that part had to be ignored.
function setControls(section, query) {
  const asked = new URLSearchParams(query);
  const keys = controlsOf(section).map(control => control.dataset.key);
  const ignored = [...asked.keys()].every(key => keys.includes(key)) ? [] : ["a control that this panel lacks"];
  for (const control of controlsOf(section)) {
    const at = stopsOf(control).findIndex(([label]) => labelInLink(label) === asked.get(control.dataset.key));
    control.value = at < 0 ? control.dataset.start : at;
    if (at < 0 && asked.has(control.dataset.key)) ignored.push(`a value that “${control.labels[0].textContent}” cannot take`);
  }
  section.querySelector("form").dispatchEvent(new Event("input"));
  readControls(section);
  const note = section.querySelector(".link-note");
  note.textContent = `The link asked for ${ignored.join(", and ")}. That part was left out, so check the case below.`;
  note.hidden = !ignored.length;
}

// Sets the controls that the URL names, and returns the panel at which the page should open, if any.
function applyAddress() {
  const named = location.hash.slice(1).split("/").map(part => {
    const [panelId, query] = part.split("?");
    const section = sections().find(({ id }) => id === panelId);
    if (section?.dataset.fixed && query !== undefined) setControls(section, query);
    return section;
  });
  return named[0];
}

// One panel's part of the link. If any control has moved, all are listed, so the link does not depend on their defaults.
function addressOf(section) {
  const controls = controlsOf(section);
  if (controls.every(control => control.value === control.dataset.start)) return section.id;
  const pairs = controls.map(control => `${control.dataset.key}=${labelInLink(stopsOf(control)[control.value][0])}`);
  return `${section.id}?${pairs.join("&")}`;
}

// Applies the URL now, and from then on keeps the URL and the controls in step with each other.
function syncAddress() {
  let first = applyAddress();
  let timer;
  // Drawing the plots has moved the panel since the browser scrolled to it. A reload keeps the reader's own position.
  if (performance.getEntriesByType("navigation")[0]?.type !== "reload") first?.scrollIntoView();

  function write() {
    const others = sections().filter(section => section !== first).map(addressOf).filter(part => part.includes("?"));
    try {
      history.replaceState(history.state, "", `#${[addressOf(first), ...others].join("/")}`);
    } catch {} // A sandboxed frame may refuse, but the sliders still work.
  }

  // Browsers limit how often the address may change, so this waits until a slider has stopped.
  function writeSoon(section) {
    first = section;
    clearTimeout(timer);
    timer = setTimeout(write, 300);
  }

  for (const form of document.querySelectorAll("[data-fixed] form")) {
    for (const kind of ["input", "reset"]) form.addEventListener(kind, () => writeSoon(form.closest("section")));
  }
  addEventListener("hashchange", () => {
    clearTimeout(timer);
    const section = applyAddress();
    if (!section) return;
    section.scrollIntoView();
    writeSoon(section);
  });
}

// Connects a panel to Python: reads its controls, asks Python for the results, and shows them with their tables.

function htmlElement(tag, ...children) {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

// Gives `parent` one copy of a <template> for each item, and calls `fill` on each. Existing copies are reused, so that
// a focused button keeps the focus and an open table stays open.
function fillEach(parent, template, items, fill) {
  while (parent.children.length < items.length) {
    parent.append(document.getElementById(template).content.firstElementChild.cloneNode(true));
  }
  items.forEach((item, at) => fill(parent.children[at], item));
}

function showCommand(row, command) {
  const [code, button] = row.children;
  // A line may break before a flag, but not within one.
  code.replaceChildren(...command.split(/ (?=--)/).flatMap(flag => [" ", htmlElement("span", flag)]).slice(1));
  button.textContent = "Copy";
  button.title = `Copy this ${command.split(" ", 2).join(" ")} command`;
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(command);
      button.textContent = "Copied";
    } catch {
      getSelection().selectAllChildren(code);
      button.textContent = "Selected";
    }
  };
}

function rowsOf(table) {
  const columns = Object.values(table.columns);
  return columns[0].map((_, at) => columns.map(column => column[at]));
}

function download(name, type, pieces) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob(pieces, { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

function csvLines(table) {
  return [Object.keys(table.columns), ...rowsOf(table)].map(row => `${row.join(",")}\n`);
}

function cellText(value) {
  const rounded = Number(value.toPrecision(6));
  return rounded && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

// The rows are kept and only their text is changed, which is quicker, and leaves the table scrolled where it was.
function fillRows(body, tag, rows) {
  while (body.rows.length > rows.length) body.deleteRow(-1);
  rows.forEach((texts, at) => {
    const row = body.rows[at] ?? body.appendChild(htmlElement("tr", ...texts.map(text => htmlElement(tag, text))));
    texts.forEach((text, column) => {
      const node = row.cells[column].firstChild;
      if (node.data !== text) node.data = text;
    });
  });
}

function showTable(box, table) {
  const [details, button] = box.children;
  const scroll = details.querySelector(".scroll");
  details.querySelector("summary").textContent = table.title;
  details.querySelector("p").textContent = table.note;
  fillEach(details.querySelector(".commands"), "command", table.commands, showCommand);
  scroll.setAttribute("aria-label", table.title);
  button.setAttribute("aria-label", `Download CSV: ${table.title}`);
  button.onclick = () => download(`${table.name}.csv`, "text/csv", csvLines(table));
  details.ontoggle = () => {
    if (!details.open) return;
    fillRows(scroll.querySelector("thead"), "th", [Object.keys(table.columns)]);
    fillRows(scroll.querySelector("tbody"), "td", rowsOf(table).map(row => row.map(cellText)));
  };
  details.ontoggle();
}

// Returns the arguments for the panel's Python function, and updates the label that shows each slider's value.
function readControls(section) {
  const settings = JSON.parse(section.dataset.fixed);
  for (const control of controlsOf(section)) {
    const [label, value] = stopsOf(control)[control.value];
    settings[control.name] = value;
    if (control.type === "range") {
      control.setAttribute("aria-valuetext", label);
      control.previousElementSibling.textContent = label;
    }
  }
  return settings;
}

// Returns a function that shows a View, from browser/view.py, in a panel that has plots.
function plotRenderer(section) {
  const part = selector => section.querySelector(selector);
  const showCycle = part(".cycle") && cycleRenderer(part(".cycle"));
  let plots = [];

  function drawPlots() {
    fillEach(part(".plots"), "plot", plots, () => {}); // Create them all first, since each one's width depends on their number.
    fillEach(part(".plots"), "plot", plots, drawPlot);
  }

  addEventListener("resize", drawPlots);
  addEventListener("beforeprint", drawPlots);
  return view => {
    plots = view.plots;
    drawPlots();
    showCycle?.(view.cycle);
    const readings = Object.entries(view.readings);
    part(".readings").replaceChildren(...readings.map(([name, text]) => htmlElement("div", htmlElement("dt", name), htmlElement("dd", text))));
    fillEach(part(".tables"), "table", view.tables, showTable);
  };
}

function connectPanel(section, askPython, render) {
  const part = selector => section.querySelector(selector);
  let isUpdateQueued = false;

  function update() {
    isUpdateQueued = false;
    let view = null;
    try {
      view = askPython(section.id, readControls(section));
    } catch (error) {
      part(".trouble").textContent = `This case could not be calculated: ${lastLineOf(error)}`;
    }
    // After an error the previous results are hidden, since they no longer match the sliders.
    for (const box of section.querySelectorAll(".answer")) box.hidden = !view;
    part(".trouble").hidden = Boolean(view);
    if (!view) return;
    render(view);
    fillEach(part(".behind > .commands"), "command", view.commands, showCommand);
  }

  // However fast a slider moves, only its latest position is calculated, once in each animation frame.
  function updateSoon() {
    if (!isUpdateQueued) requestAnimationFrame(update);
    isUpdateQueued = true;
    part(".link-note").hidden = true;
  }

  update();
  part("form").addEventListener("input", updateSoon);
  part("form").addEventListener("reset", updateSoon);
  part("form").addEventListener("submit", event => event.preventDefault());
  part("fieldset").disabled = false;
}

// Starts the page: unpacks Pyodide's files, which page.py embeds gzipped and in base64, and connects the panels.

// Returns the name and the ArrayBuffer of the file that a <script data-file> element holds.
async function unpackFile(script) {
  const name = script.dataset.file;
  const text = atob(script.textContent);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const buffer = await new Response(stream).arrayBuffer().catch(() => {
    throw new Error(`the ${name} within this file is damaged.`);
  });
  return [name, buffer];
}

async function start() {
  try {
    connectWork(); // This comes first, so that a student can save their work even if Python does not start.
    applyAddress();
    if (typeof WebAssembly !== "object") throw new Error("WebAssembly is missing or switched off.");
    if (typeof DecompressionStream !== "function") throw new Error("it is too old to unpack the page.");
    const files = Object.fromEntries(await Promise.all([...document.querySelectorAll("[data-file]")].map(unpackFile)));
    const sources = JSON.parse(document.getElementById("sources").textContent);
    const python = await startPython(files, sources);
    const answer = python.pyimport("telegrapher.classroom.browser").answer;
    const askPython = (panelId, settings) => JSON.parse(answer(panelId, JSON.stringify(settings)));

    setStatus("ready", "The sliders are ready.");
    for (const section of document.querySelectorAll("section.plotted")) {
      connectPanel(section, askPython, plotRenderer(section));
    }
    connectPanel(document.getElementById("program"), askPython, listingRenderer());
    connectExercise(askPython, codeRunner(files, sources));
    syncAddress();
  } catch (error) {
    showFailure(error.message || error);
  }
}

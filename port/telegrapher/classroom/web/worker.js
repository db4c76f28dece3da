// The web worker in which a student's code runs. The page appends this script to python.js, and talks to it from
// runner.js. The first message starts Python, and each later one runs the stages. The worker posts {running} before
// each stage, and ends its reply with {isReady}, {runs} or {failure}.

// Chromium cannot start a module worker from a file on disk, so this is a classic worker. Pyodide refuses to run in
// one, which it detects by the presence of importScripts. It does not need that function here, so we hide it.
globalThis.importScripts = undefined;
let runStages;

onmessage = async ({ data }) => {
  try {
    if (data.files) {
      const python = await startPython(data.files, data.sources);
      // WebKit ends a terminated worker only when it next runs JavaScript, so a loop in WebAssembly would run for ever.
      // With an interrupt buffer, Python regularly calls JavaScript to read it. Nothing ever writes to the buffer.
      python.setInterruptBuffer(new Uint8Array(1));
      runStages = python.pyimport("telegrapher.classroom.browser.trial").run_stages;
      postMessage({ isReady: true });
    } else {
      const reportProgress = (caseNumber, stageNumber) => postMessage({ running: { caseNumber, stageNumber } });
      postMessage({ runs: JSON.parse(runStages(data.request, reportProgress)) });
    }
  } catch (error) {
    postMessage({ failure: lastLineOf(error) });
  }
};

// Starts Pyodide from files held in memory. Both the page and its worker run this script.
//
// A page that is opened from disk has a null origin. WebKit does not let a worker of such a page read a Blob or import
// a blob: URL, so the files are passed as ArrayBuffers, and the scripts among them are imported from data: URLs.

function importFromMemory(buffer) {
  const source = new TextDecoder().decode(buffer);
  return import(`data:text/javascript;charset=utf-8,${encodeURIComponent(source)}`);
}

// `files` maps the name of each of Pyodide's files to its ArrayBuffer. `sources` maps the path of each of our Python
// modules to its text. Returns the running Pyodide, in which those modules can be imported.
async function startPython(files, sources) {
  // Pyodide's loader fetches its WebAssembly and its standard library by URL, so fetch is replaced to supply them.
  globalThis.fetch = async url => {
    const name = String(url).split("/").pop();
    const type = name.endsWith(".wasm") ? "application/wasm" : "application/octet-stream";
    return new Response(files[name], { headers: { "Content-Type": type } });
  };

  // If the browser rejects the WebAssembly, the loader only logs the error and waits for ever, so it is caught here.
  const wasmRejected = new Promise((_, reject) => {
    const instantiate = WebAssembly.instantiateStreaming;
    WebAssembly.instantiateStreaming = (...args) => instantiate(...args).catch(reject);
  });

  await importFromMemory(files["pyodide.js"]);
  const loading = loadPyodide({
    indexURL: "file:///within-this-page/",
    createPyodideModule: (await importFromMemory(files["pyodide.asm.mjs"])).default,
    lockFileContents: new TextDecoder().decode(files["pyodide-lock.json"]),
  });
  const python = await Promise.race([loading, wasmRejected]);
  for (const [path, source] of Object.entries(sources)) {
    python.FS.mkdirTree(`${python.FS.cwd()}/${path.slice(0, path.lastIndexOf("/"))}`);
    python.FS.writeFile(path, source);
  }
  return python;
}

// The last line of an error's message. For a Python exception, that is the line under the traceback.
function lastLineOf(error) {
  return String(error.message || error).trim().split("\n").pop();
}

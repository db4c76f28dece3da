// Runs a student's code in a web worker (worker.js), with time limits. Terminating the worker stops any code at all,
// even a single operation such as 9**9**9, and leaves the page working.

const START_SECONDS = 60; // Python normally starts in a few seconds.
const RUN_SECONDS = 5; // Correct code takes a few milliseconds.
const WORKER_MODULES = /\/(trial|hints)\.py$/; // The worker does not get the modules that could give the answers.

// `files` and `sources` are as for startPython. The worker starts only when it is needed, so the page opens no later.
function codeRunner(files, sources) {
  const scripts = ["python", "worker"].map(name => document.getElementById(`${name}-script`).textContent);
  const workerUrl = URL.createObjectURL(new Blob(scripts, { type: "text/javascript" }));
  const modules = Object.fromEntries(Object.entries(sources).filter(([path]) => WORKER_MODULES.test(path)));
  let startSeconds = START_SECONDS;
  let worker = null;
  let starting = null; // a promise that settles when the worker's Python has started, or has failed to
  let abandonRequest = null; // rejects the request that the worker has yet to answer

  // Terminates the worker. The next run gets a new Python, in which nothing remains of earlier code.
  function stop(reason = "The check was cancelled.") {
    worker?.terminate();
    worker = starting = null;
    abandonRequest?.(new Error(reason));
  }

  // Posts a message, and resolves to the worker's final reply. `explain` has the words for a timeout and for a crash.
  function request(message, seconds, explain) {
    let timer;
    return new Promise((resolve, reject) => {
      let running = null;
      abandonRequest = reject;
      worker.onerror = error => stop(explain.crash(error.message ?? "the browser refused to run a worker", running));
      worker.onmessage = ({ data }) => {
        if (data?.running) running = data.running;
        else if (data?.failure !== undefined) stop(explain.crash(data.failure, running));
        else if (data?.isReady || data?.runs) resolve(data);
      };
      worker.postMessage(message);
      timer = setTimeout(() => stop(explain.timeout(running)), 1000 * seconds);
    }).finally(() => clearTimeout(timer));
  }

  function start() {
    worker ??= new Worker(workerUrl);
    return (starting ??= request({ files, sources: modules }, startSeconds, {
      crash: reason => `This browser could not start the Python that runs your code: ${reason}`,
      timeout() {
        const waited = startSeconds;
        startSeconds *= 2; // so that even a very slow device starts in the end
        return `The Python that runs your code had not started after ${waited} seconds, so nothing was checked. ` +
          "Press Check to try again and wait longer, or save your work and open it in another browser.";
      },
    }));
  }

  // Starts the worker ahead of a check. If that fails, the check will try again and report the reason.
  async function prepare() {
    try {
      await start();
    } catch {}
  }

  // Resolves to the runs that trial.run_stages returns for `exercise`, which includes the student's code.
  async function run(exercise) {
    await start();
    const subject = running => (running ? `Stage ${running.stageNumber}, on case ${running.caseNumber},` : "Your code");
    const outcome = "Anything that it printed is lost, but your code is as you left it.";
    const reply = await request({ request: JSON.stringify(exercise) }, RUN_SECONDS, {
      crash: (reason, running) => `${subject(running)} made Python crash (${reason}). ${outcome}`,
      timeout: running => `${subject(running)} was still running after ${RUN_SECONDS} seconds, so it was stopped. ` +
        `Look for a loop that never ends, or a number that grows huge. ${outcome}`,
    });
    return reply.runs;
  }

  return { prepare, run, stop };
}

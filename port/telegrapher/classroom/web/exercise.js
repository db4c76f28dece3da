// The Check buttons of "Write it yourself": they run the student's stages, and show the verdict from marking.py.

// `kind` is "busy", "right", "wrong" or "outdated", and sets the colour of the box.
function showVerdict(stage, kind, { message, case: inputs = "", printed = [] }) {
  const box = stage.querySelector(".verdict");
  box.dataset.kind = kind;
  box.replaceChildren(htmlElement("p", message));
  if (inputs) box.append(htmlElement("p", htmlElement("small", inputs)));
  for (const { heading, text, note } of printed) {
    box.append(htmlElement("p", heading), htmlElement("pre", text));
    if (note) box.append(htmlElement("p", note));
  }
}

function clearVerdict(stage) {
  const box = stage.querySelector(".verdict");
  box.replaceChildren();
  delete box.dataset.kind;
}

// Called when a stage's code, or that of an earlier stage, is edited. A pass is removed. A failure is greyed out and
// labelled, because the student still needs to read it while mending the code.
function outdateVerdict(stage) {
  const box = stage.querySelector(".verdict");
  stage.querySelector(".tick").textContent = "";
  if (box.dataset.kind === "right") clearVerdict(stage);
  if (box.dataset.kind !== "wrong") return;
  box.dataset.kind = "outdated";
  box.prepend(htmlElement("p", htmlElement("b", "The code has changed since this check. Check it again.")));
}

// A new line is indented like the one before, or further after a colon. The Tab key is left to move the focus.
function indentNewLine(event) {
  const { value, selectionStart } = event.target;
  const line = value.slice(0, selectionStart).split("\n").pop();
  const indent = line.match(/^[ \t]*/)[0] + (line.trimEnd().endsWith(":") ? "    " : "");
  // Unlike an assignment to the value, execCommand keeps the editor's undo history.
  if (indent && document.execCommand("insertText", false, `\n${indent}`)) event.preventDefault();
}

// `askPython` calls the page's own Python, which marks the results. `runner` is a codeRunner, which runs the code.
function connectExercise(askPython, runner) {
  const section = document.getElementById("write");
  const stages = [...section.querySelectorAll(".stage")];
  const codeUpTo = index => stageEditors().slice(0, index + 1).map(editor => editor.value);
  const verdictKind = stage => stage.querySelector(".verdict").dataset.kind;
  let queue = Promise.resolve(); // The worker runs one check at a time.
  let checks = new AbortController(); // Aborted when other work is shown, which discards the checks still under way.

  async function check(index, signal) {
    if (signal.aborted) return;
    const codes = codeUpTo(index);
    const verdict = await runner.run({ ...exerciseData(), codes })
      .then(runs => askPython("write", { runs }))
      .catch(error => ({ passed: 0, message: lastLineOf(error) }));
    if (signal.aborted) return;
    if (codeUpTo(index).some((code, earlier) => code !== codes[earlier])) {
      showVerdict(stages[index], "outdated", { message: "The code changed during the check. Check it again." });
      return;
    }
    stages.forEach((stage, other) => {
      const hasPassed = other < verdict.passed;
      if (hasPassed) stage.querySelector(".tick").textContent = "✓ right";
      if (verdictKind(stage) === "outdated" || (hasPassed && verdictKind(stage) === "wrong")) clearVerdict(stage);
    });
    if (verdict.passed <= index) stages[index].querySelector(".tick").textContent = "";
    showVerdict(stages[index], verdict.passed > index ? "right" : "wrong", verdict);
  }

  function queueCheck(index) {
    if (verdictKind(stages[index]) === "busy") return;
    showVerdict(stages[index], "busy", { message: "Checking… This takes a few seconds if Python has to start first." });
    const { signal } = checks;
    queue = queue.then(() => check(index, signal));
  }

  // One person's verdicts, and whatever their code did to Python, must not carry over to the next person's work.
  section.addEventListener("workswitched", () => {
    checks.abort();
    checks = new AbortController();
    runner.stop();
    runner.prepare();
    for (const stage of stages) {
      clearVerdict(stage);
      stage.querySelector(".tick").textContent = "";
    }
  });

  stages.forEach((stage, index) => {
    const [editor, button] = [stage.querySelector("textarea"), stage.querySelector("button")];
    const outdateFromHere = () => stages.slice(index).forEach(outdateVerdict);
    button.disabled = false;
    button.onclick = () => queueCheck(index);
    editor.addEventListener("editedelsewhere", outdateFromHere);
    editor.addEventListener("input", () => {
      outdateFromHere();
      runner.prepare();
    });
    editor.addEventListener("keydown", event => {
      if (event.key !== "Enter" || event.isComposing) return;
      if (event.ctrlKey || event.metaKey) queueCheck(index);
      else indentNewLine(event);
    });
  });
}

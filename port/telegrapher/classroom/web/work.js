// Decides whose work the editors of "Write it yourself" show: the user's own, which the browser stores, or a file's.
// An open file lives only in this tab's editors. So marking a student's file never changes the teacher's own work.
//
// Two events tell exercise.js that its verdicts no longer hold. The section gets "workswitched" when it shows another
// person's work, and an editor gets "editedelsewhere" when another tab has changed its code.

function fitToText(field) {
  if (field.type === "textarea") field.rows = Math.min(30, Math.max(3, field.value.split("\n").length + 1));
}

function connectWork() {
  const section = document.getElementById("write");
  const part = selector => section.querySelector(selector);
  const fields = [part("#student-name"), ...stageEditors()];
  const shownWork = () => Object.fromEntries(fields.map(field => [field.id, field.value]));
  const isSame = (one, other) => fields.every(({ id }) => one[id] === other[id]);
  const store = workStore(fields.map(field => field.id), () => (part(".storage-refused").hidden = false), followOtherTab);
  let openFile = null; // { name, work, hasMovedLines }, or null while the user's own work is shown
  let lastSaved = null; // the work that was last written to a file

  const isSaved = work => lastSaved !== null && isSame(work, lastSaved);
  const isFileEdited = () => openFile !== null && !isSame(shownWork(), openFile.work);
  const hasUnsavedFileEdits = () => isFileEdited() && !isSaved(shownWork());
  const mayCloseFile = () => !hasUnsavedFileEdits() || confirm(`Discard the changes that you made to ${openFile.name}?`);

  function setText(field, text) {
    field.value = text;
    fitToText(field);
  }

  // Shows a file's work, or the user's own if `file` is null.
  function show(file) {
    openFile = file;
    const work = file?.work ?? store.read();
    for (const field of fields) setText(field, work[field.id]);
    part(".open-file").hidden = !file;
    part(".file-name").textContent = file?.name ?? "";
    part(".author").textContent = file ? studentName(work) || "a student who gave no name" : "";
    part(".file-edited").hidden = true;
    part(".moved-lines").hidden = !file?.hasMovedLines;
    part(".unreadable").hidden = true;
    part(".save").textContent = file ? "Save a copy" : "Save my work";
    section.dispatchEvent(new Event("workswitched"));
  }

  function followOtherTab() {
    if (openFile) return;
    const work = store.read();
    for (const field of fields.filter(({ id, value }) => value !== work[id])) {
      setText(field, work[field.id]);
      field.dispatchEvent(new Event("editedelsewhere"));
    }
  }

  async function open(file) {
    const parsed = fileToWork(await file.text().catch(() => ""));
    if (!parsed) {
      part(".unreadable bdi").textContent = file.name;
      part(".unreadable").hidden = false;
    } else if (mayCloseFile()) {
      show({ name: file.name, ...parsed });
    }
  }

  // For a student who has brought their own file to another computer. Nothing else lets a file replace stored work.
  function adoptFile() {
    const [own, work] = [store.read(), shownWork()];
    const wouldLoseCode = stageEditors().some(({ id }) => own[id] && own[id] !== work[id]);
    const question = `Replace your own code with that of ${openFile.name}? Yours will be lost, unless you have saved it.`;
    if (wouldLoseCode && !confirm(question)) return;
    store.update(work);
    show(null);
  }

  show(null);
  for (const field of fields) {
    field.readOnly = false;
    field.addEventListener("input", () => {
      fitToText(field);
      if (openFile) part(".file-edited").hidden = !isFileEdited();
      else store.update({ [field.id]: field.value });
    });
  }
  addEventListener("pageshow", followOtherTab); // A page in the back/forward cache gets no storage events.
  addEventListener("beforeunload", event => {
    if (hasUnsavedFileEdits() || (store.hasUnstored() && !isSaved(store.read()))) event.preventDefault();
  });

  part(".save").onclick = () => {
    lastSaved = shownWork();
    download(fileNameFor(lastSaved), "text/x-python", [workToFile(lastSaved)]);
  };
  part(".open").onclick = () => part("[type=file]").click();
  part("[type=file]").onchange = async ({ target }) => {
    if (target.files.length) await open(target.files[0]);
    target.value = ""; // so that choosing the same file again is also a change
  };
  part(".close-file").onclick = () => mayCloseFile() && show(null);
  part(".adopt-file").onclick = adoptFile;
}

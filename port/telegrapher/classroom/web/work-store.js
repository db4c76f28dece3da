// Keeps the user's own work in the browser, so that it outlasts a reload and is the same in every tab.
// Browsers may share this storage between all the copies of the page on one computer.

const WORK_KEY = "telegrapher-work"; // in localStorage and in history.state

// Pages made by telegrapher 0.2 keep each stage under a key of its own, and overwrite those keys whenever they open a
// file. So those keys are only read, and only until there is work under WORK_KEY, which such a page cannot touch.
function workUnderOldKeys(read) {
  const entries = stageEditors().map(editor => [editor.id, read(`telegrapher-${editor.id}`)]);
  return Object.fromEntries(entries.filter(([, code]) => code));
}

// `fieldIds` lists the fields of the work. `onRefused` is called whenever the browser refuses to store it, and
// `onChangedElsewhere` when another tab has changed it.
function workStore(fieldIds, onRefused, onChangedElsewhere) {
  // The fields that localStorage has refused to take. This tab's history entry holds them, which outlasts a reload.
  let unstored = history.state?.[WORK_KEY] ?? workUnderOldKeys(key => history.state?.[key]);
  let lastStored = {};
  let historyTimer;

  function readStorage() {
    try {
      const json = localStorage.getItem(WORK_KEY);
      if (json !== null) return (lastStored = { ...JSON.parse(json) });
      // If the storage was cleared while this tab was open, the tab still has the work.
      return Object.keys(lastStored).length ? lastStored : workUnderOldKeys(key => localStorage.getItem(key));
    } catch (error) {
      if (!(error instanceof SyntaxError)) onRefused(); // Damaged JSON is replaced at the next write.
      return lastStored;
    }
  }

  function writeStorage(work) {
    try {
      localStorage.setItem(WORK_KEY, JSON.stringify(work));
      lastStored = work;
      return true;
    } catch {
      onRefused();
      return false;
    }
  }

  function writeHistory() {
    try {
      history.replaceState(hasUnstored() ? { [WORK_KEY]: unstored } : null, "");
    } catch {} // The page has already told the user to save a file.
  }

  function hasUnstored() {
    return Object.keys(unstored).length > 0;
  }

  function read() {
    const work = { ...readStorage(), ...unstored };
    return Object.fromEntries(fieldIds.map(id => [id, typeof work[id] === "string" ? work[id] : ""]));
  }

  // Stores only the fields in `changes`, so that a tab which has missed an update cannot undo it in the other fields.
  function update(changes) {
    Object.assign(unstored, changes);
    if (writeStorage(read())) unstored = {};
    clearTimeout(historyTimer);
    // Browsers limit how often the history may change, so this waits for a pause in the typing.
    if (hasUnstored() || history.state) historyTimer = setTimeout(writeHistory, 300);
  }

  const found = readStorage();
  if (found !== lastStored && Object.keys(found).length) writeStorage(found); // It came from the old keys.
  addEventListener("storage", ({ key, newValue }) => key === WORK_KEY && newValue !== null && onChangedElsewhere());
  for (const type of ["hashchange", "beforeunload"]) addEventListener(type, () => hasUnstored() && writeHistory());
  return { read, update, hasUnstored };
}

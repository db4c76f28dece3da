// Writes and parses the file that a student hands in. It is a Python program that runs as it stands: the student's
// name in a comment, the given lines with the first cable's inputs, and then each stage under a heading.
// Students keep these files, so the headings must never change, and with them the stages' titles.
//
// "Work" is an object that maps the id of each field to its text: "student-name", and "stage-1" to "stage-8".

const stageEditors = () => [...document.querySelectorAll("#write textarea")];
const exerciseData = () => JSON.parse(document.getElementById("write").dataset.exercise);
const stageHeading = editor => `# ---- ${editor.labels[0].textContent} ----`;
// The name goes on the third line, because Python would take "coding: x" in the first two for the file's encoding.
const FILE_TITLE = ["# TRINT, written on telegrapher's classroom page", "#"];
const NAME_PREFIX = "# Name: ";

// The student's name on one line. A control character could end the comment that holds the name.
const studentName = work => work["student-name"].replace(/[\p{Cc}\s]+/gu, " ").trim();

function workToFile(work) {
  const title = studentName(work) ? [...FILE_TITLE, NAME_PREFIX + studentName(work), ""] : [];
  const stages = stageEditors().flatMap(editor => [stageHeading(editor), work[editor.id], ""]);
  return [...title, exerciseData().openings[0], "", ...stages].join("\n");
}

// The file is named after the student, so that a class's files can share one folder.
function fileNameFor(work) {
  const words = studentName(work).match(/[\p{L}\p{M}\p{N}]+/gu);
  return words ? `trint_${[...words.join("_")].slice(0, 50).join("")}.py` : "my_trint.py";
}

// From the lines above the first stage, returns those that the student added or changed, such as an import.
function addedLines(lines) {
  const { openings, inputs } = exerciseData();
  const respaced = line => line.replace(/\s+/g, " ").trimEnd(); // A code formatter changes the spaces before a comment.
  const given = new Set([...FILE_TITLE, ...openings[0].split("\n")].filter(Boolean).map(respaced));
  // A line that gives an input a fixed number would make all the cables alike, and so make correct code fail.
  const input = `(${inputs.join("|")})`;
  const fixesInput = new RegExp(`^${input}( *, *${input})* *=[-+*/.,_ \\deE]+(#.*)?$`);
  const added = lines
    .filter(line => !given.has(respaced(line)))
    .map(line => (fixesInput.test(line) ? `# ${line}  (not run: Check sets this for each cable)` : line));
  const isFilled = added.map(line => line.trim() !== "");
  return added.slice(isFilled.indexOf(true), isFilled.lastIndexOf(true) + 1);
}

// Returns { work, hasMovedLines }, or null if a stage's heading is missing. Lines that the student added above the
// first stage are moved to the top of that stage, so that they are shown, run and saved with it.
function fileToWork(text) {
  const lines = text.split(/\r\n?|\n/);
  const work = {};
  for (const editor of stageEditors().reverse()) {
    const start = lines.map(line => line.trim()).lastIndexOf(stageHeading(editor));
    if (start < 0) return null;
    work[editor.id] = lines.splice(start).slice(1).join("\n").replace(/\n$/, "");
  }
  const nameAt = lines.findIndex(line => line.startsWith(NAME_PREFIX));
  work["student-name"] = nameAt < 0 ? "" : lines.splice(nameAt, 1)[0].slice(NAME_PREFIX.length);
  const added = addedLines(lines);
  work["stage-1"] = [...added, work["stage-1"]].join("\n");
  return { work, hasMovedLines: added.length > 0 };
}

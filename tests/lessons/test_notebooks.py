"""`telegrapher lessons`, and each of its notebooks in a real kernel."""

import re
from pathlib import Path

import nbformat
import pytest
from generators import pictures

from support import ROOT, close
from telegrapher.lessons.folder import contents
from telegrapher.lessons.notebook import notebook

PAGES = sorted((ROOT / "docs" / "lessons").glob("*.md"))
LESSONS = [page for page in PAGES if page.name.startswith("lesson-")]
WITH_CODE = [page for page in PAGES if "```python" in page.read_text()]
SNIPPET = re.compile(r"```(python|fortranfixed|spice)\n(.*?)\n```(?:\n\n```text\n(.*?)```)?", re.DOTALL)
TOOLS = {"fortranfixed": "gfortran", "spice": "ngspice"}
NO_ENGINE = ("lesson-4", "lesson-8")
PEAK = re.compile(r"(?m)^peak += +(\S+) at= +(\S+)")


def each(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.stem)


def book_of(page):
    """As the student is given it."""
    return nbformat.reads(contents()[f"{page.stem}.ipynb"].decode(), as_version=nbformat.NO_CONVERT)


def solved_book(page):
    """As the student hands it in."""
    return nbformat.reads(notebook(pictures.solved(page)), as_version=nbformat.NO_CONVERT)


def outputs(cells):
    return [output for cell in cells for output in cell.get("outputs", [])]


def printed(cells, stream="stdout"):
    return "".join(output.text for output in outputs(cells) if output.get("name") == stream).replace("\r\n", "\n")


def images(cells):
    return [output.data["image/png"] for output in outputs(cells) if "image/png" in output.get("data", ())]


def found_and_shown(page, cells):
    """For each snippet of the solved page: its language, what its cell printed, and what the page shows."""
    remaining = iter(cell for cell in cells if cell.cell_type == "code")
    for language, code, shown in SNIPPET.findall(pictures.solved(page)):
        cell = next(cell for cell in remaining if code in cell.source)
        yield language, printed([next(remaining) if language in TOOLS else cell]), shown  # It is saved, and then run.


@each(WITH_CODE)
def test_with_every_program_the_solved_notebook_prints_and_draws_what_the_page_shows(page, in_kernel, need):
    """The page's output is also the record that a laptop shows, so this holds that record to the real program."""
    for language, tool in TOOLS.items():
        if f"```{language}" in page.read_text():
            need(tool)
    cells = in_kernel(solved_book(page)).cells
    assert printed(cells, "stderr") == ""
    assert len(images(cells)) == page.read_text().count("![")
    for language, found, shown in found_and_shown(page, cells):
        if language == "spice":  # Another version of ngspice may take other time steps, of up to 10 ns in 735.
            (volts, seconds), (shown_volts, shown_seconds) = (PEAK.search(text).groups() for text in (found, shown))
            close(float(volts), float(shown_volts), 2e-3)
            close(float(seconds), float(shown_seconds), 2e-2)
            assert "RECORDED" not in found
            assert len(found.splitlines()) < 30  # The peak is not buried.
        else:
            assert found == shown


@each(WITH_CODE)
def test_with_no_compiler_every_cell_runs_both_as_given_and_as_solved(page, on_laptop):
    book, given, solved = book_of(page), book_of(page).cells, solved_book(page).cells
    book.cells = [*given, nbformat.v4.new_code_cell("%reset -f"), *solved]  # One kernel serves for both.
    for number, cell in enumerate(book.cells):
        cell.id = f"cell-{number}"
    on_laptop(book)
    warnings = re.findall(r"\w+Warning: .{26}", printed(book.cells, "stderr"))
    assert warnings == ([] if page.stem.startswith(NO_ENGINE) else ["RuntimeWarning: running on the Python twin"])
    assert len(images(given)) == len(images(solved)) == page.read_text().count("![")
    for language, found, shown in found_and_shown(page, solved):
        if language in TOOLS:
            assert found.startswith("RECORDED OUTPUT")
            assert found.endswith(f"\n\n{shown}")
        else:
            assert found == shown
    if page in LESSONS:  # The student's function is in a plot, and its check does not pass before it is written.
        assert images(given) != images(solved)
        assert printed(given) != printed(solved)
        assert not re.search(r": True|port passes", printed(given))


@each(PAGES)
def test_it_is_valid_and_no_link_dangles(page):
    book = book_of(page)
    nbformat.validate(book)
    text = "\n".join(cell.source for cell in book.cells if cell.cell_type == "markdown")
    assert "![" not in text
    for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text):
        assert name in contents()
        assert not anchor or re.search(rf'# {anchor.replace("-", " ")}(\\n)?"', contents()[name].decode())


@each(LESSONS)
def test_a_lesson_has_its_parts_and_each_exercise_its_cell_and_answer(page):
    lesson, _, exercises = page.read_text().partition("## Exercises")
    number = page.stem.split("-")[1]
    assert re.findall(r"(?m)^- \*\*(\w+):", lesson) == ["Aims", "Assumes", "Time"]
    assert lesson.count(pictures.UNWRITTEN) == 1
    assert exercises.endswith(f"[Answers](answers.md#lesson-{number})\n")
    asked = re.findall(r"(?m)^\d\. ", exercises)
    answers = page.with_name("answers.md").read_text().partition(f"## Lesson {number}\n")[2].partition("\n## ")[0]
    assert re.findall(r"(?m)^\d\. ", answers) == asked != []
    cells = book_of(page).cells
    last = cells[[cell.source for cell in cells].index("## Exercises") + 1 :][: 2 * len(asked)]
    assert [cell.source[:3] for cell in last[::2]] == asked
    assert {cell.cell_type for cell in last[1::2]} == {"code"}


def test_every_page_is_in_the_sites_sidebar_and_the_list_of_lessons():
    (row,) = re.findall(r"(?m)^\| Teach \|.*", (ROOT / "README.md").read_text())
    assert [page.name for page in PAGES if f"(docs/lessons/{page.name})" not in row] == []
    listed = (ROOT / "docs/lessons/README.md").read_text()
    assert [page.name for page in LESSONS if f"({page.name})" not in listed] == []


def test_make_docs_draws_a_lessons_own_picture(tmp_path):
    page = tmp_path / "lessons" / "one.md"
    page.parent.mkdir()
    plot = "```python\nfrom matplotlib import pyplot\npyplot.figure(figsize=(3, 2))\n```"
    page.write_text(f"{plot}\n\n![](../pictures/one.png)\n\n```python\nraise SystemExit\n```")
    ((path, png),) = pictures.drawn(page)
    assert (path, png[1:4], int.from_bytes(png[16:20])) == (tmp_path.resolve() / "pictures/one.png", b"PNG", 300)


def test_the_command_writes_the_notebooks_and_their_programs(run):
    said = run("lessons --out 'my course/week 1'")
    assert {path.name for path in Path("my course/week 1").iterdir()} == {
        *(f"{page.stem}.ipynb" for page in PAGES),
        *("trint.f90", "stint.f90", "cable.f90", "mark.py"),
    }
    assert Path("my course/week 1/trint.f90").read_bytes() == (ROOT / "legacy/nasa/trint.f90").read_bytes()
    assert (said.out, "jupyter notebook 'my course/week 1/README.ipynb'" in said.err) == ("", True)


def test_no_answers_leaves_out_the_answers_and_every_link_to_them(run):
    assert "has answers" not in run("lessons --no-answers").err
    files = {path.name: path.read_text(encoding="utf-8") for path in Path("lessons").iterdir()}
    assert contents().keys() - files.keys() == {"answers.ipynb", "teachers.ipynb", "mark.py"}
    assert [name for name, text in files.items() if re.search(r"(answers|teachers)\.(md|ipynb)", text)] == []
    assert "telegrapher lessons" not in files["README.ipynb"]  # That command would write the answers.
    for page in LESSONS:  # All that a lesson loses is its last line, the link.
        assert nbformat.reads(files[f"{page.stem}.ipynb"], as_version=4).cells == book_of(page).cells[:-1]


def test_no_answers_warns_of_answers_that_are_there_already(run):
    run("lessons")
    assert f"{Path('lessons/answers.ipynb')} was there already, and has answers" in run("lessons --no-answers").err
    assert Path("lessons/answers.ipynb").exists()


def test_a_second_run_keeps_a_students_work_and_restores_what_was_deleted(run):
    run("lessons")
    edited, deleted, folder = (Path("lessons", f"{page.stem}.ipynb") for page in LESSONS[:3])
    fresh = deleted.read_bytes()
    edited.write_text("an evening's work")
    deleted.unlink()
    folder.unlink()
    folder.mkdir()
    said = run("lessons").err
    assert (edited.read_text(), deleted.read_bytes()) == ("an evening's work", fresh)
    assert re.findall(r"Kept (\S+),", said) == [str(edited), str(folder)]
    assert "Wrote 1 file in lessons" in said
    assert "Every file is in lessons already." in run("lessons").err


def test_a_file_in_the_folders_place(run):
    Path("notes").write_text("mine")
    assert "a file is in the way" in run("lessons --out notes", status=2).err
    assert Path("notes").read_text() == "mine"

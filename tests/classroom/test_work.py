"""Storing, saving and opening the work of "Write it yourself", in Chromium. Pyodide is left out, for speed."""

import runpy

import pytest
from classroom_fixtures import open_work, save_work, stage_codes
from playwright.sync_api import expect

from support import close
from telegrapher import nasa

AWKWARD = "</textarea><script>alert(1)</script> é\n\n\tx = '\\n'\n"
STORAGE_FAULTS = {
    "none": "",
    "refused": "Object.defineProperty(window, 'localStorage', {get() { throw new DOMException('denied') }})",
    "full": "Storage.prototype.setItem = () => { throw new DOMException('full') }",
}
TEACHERS = ["the teacher's own"] + [""] * 7


@pytest.fixture
def context(browser):
    with browser.new_context(offline=True) as context:
        yield context


@pytest.fixture
def page(context, opened, bare_page):
    return opened(context, bare_page)


@pytest.fixture
def handed_in(page, solution):
    """The text of a file that Ada saved. The page is left with a teacher's own work."""
    page.locator("#write").get_by_label("Name", exact=True).fill("Ada")
    for number, code in enumerate(solution, start=1):
        page.fill(f"#stage-{number}", code)
    _, text = save_work(page)
    page.fill("#student-name", "Teacher")
    for number, code in enumerate(TEACHERS, start=1):
        page.fill(f"#stage-{number}", code)
    return text


@pytest.mark.parametrize("fault", STORAGE_FAULTS)
def test_work_survives_marking_and_a_reload(context, opened, bare_page, fault):
    context.add_init_script(STORAGE_FAULTS[fault])
    page = opened(context, bare_page)
    page.on("dialog", lambda dialog: dialog.accept())
    _, blank = save_work(page)
    page.fill("#stage-2", AWKWARD)
    assert page.get_by_text("will not store your work").is_visible() == (fault != "none")
    open_work(page, "blank.py", blank)
    page.get_by_role("link", name="Write it yourself").click()
    page.reload()
    expect(page.locator("#stage-2")).to_have_value(AWKWARD)


def test_two_tabs_share_the_work(context, opened, bare_page, page):
    second = opened(context, bare_page)
    page.locator("#stage-1").press_sequentially("areai = 12345")
    for tab in (second, page):
        expect(tab.locator("#stage-1")).to_have_value("areai = 12345")


def test_marking_leaves_the_teachers_work_alone_in_every_tab_and_copy(
    context, opened, bare_page, page, handed_in, solution
):
    marker = opened(context, bare_page, name="copy.html")
    stored = marker.evaluate("({...localStorage})")
    open_work(marker, "ada.py", handed_in)
    assert stage_codes(marker) == solution
    expect(marker.locator(".open-file")).to_contain_text("This is ada.py, by Ada. ", use_inner_text=True)
    marker.fill("#stage-2", "a correction")
    expect(marker.locator(".open-file")).to_contain_text("by Ada, with your changes.", use_inner_text=True)
    assert (marker.evaluate("({...localStorage})"), stage_codes(page)) == (stored, TEACHERS)

    # Nor does the teacher's typing in another tab get into the student's code.
    page.fill("#stage-8", "more")
    marker.wait_for_function("() => localStorage['telegrapher-work'].includes('more')")
    assert marker.input_value("#stage-8") == solution[7]
    asked = []
    marker.once("dialog", lambda dialog: (asked.append(dialog.message), dialog.dismiss()))
    marker.get_by_role("button", name="Back to my own work").click()
    assert asked == ["Discard the changes that you made to ada.py?"]
    assert marker.input_value("#stage-2") == "a correction"
    marker.once("dialog", lambda dialog: dialog.accept())
    marker.get_by_role("button", name="Back to my own work").click()
    assert (stage_codes(marker), marker.input_value("#student-name")) == ([*TEACHERS[:7], "more"], "Teacher")
    assert not marker.locator(".open-file").is_visible()


def test_a_file_replaces_stored_work_only_when_that_is_asked_for_and_confirmed(page, handed_in, solution):
    for answer, expected in (("dismiss", TEACHERS), ("accept", solution)):
        open_work(page, "ada.py", handed_in)
        page.once("dialog", lambda dialog, answer=answer: getattr(dialog, answer)())
        page.get_by_role("button", name="Make this my own work").click()
        page.reload()
        assert stage_codes(page) == expected


def test_another_kind_of_file_is_named_and_not_opened(page, handed_in):
    for name, text in (("other.py", "print(1)"), ("cut.py", handed_in.replace("Stage 5", "Step 5")), ("none.py", "")):
        open_work(page, name, text)
        expect(page.get_by_role("alert")).to_contain_text(f"{name} is not a file that this page saved")
        assert stage_codes(page) == TEACHERS


@pytest.mark.parametrize(
    ("name", "file_name"),
    [
        ("Zoë O'Neill", "trint_Zoë_O_Neill.py"),
        ("<img src=x onerror=alert(1)>", "trint_img_src_x_onerror_alert_1.py"),
        ("coding: utf-16", "trint_coding_utf_16.py"),
        ('"""../$&\\', "my_trint.py"),
    ],
)
def test_a_name_stays_text_and_the_saved_file_is_a_program(page, handed_in, solution, tmp_path, name, file_name):
    open_work(page, "ada.py", handed_in)
    page.fill("#student-name", name)
    saved_as, text = save_work(page)
    assert saved_as == file_name
    (tmp_path / "work.py").write_text(text, encoding="utf-8")
    inductance = runpy.run_path(str(tmp_path / "work.py"))["aindct"]
    close(inductance, nasa.coax(15e-3, 0.5e-3, 20e3).inductance, 1e-10)  # as closely as the engines agree

    open_work(page, "<img src=y>.py", text)
    assert page.locator(".open-file bdi").all_text_contents() == ["<img src=y>.py", name]
    assert (page.locator("img").count(), stage_codes(page)) == (0, solution)


def test_lines_above_the_first_stage_are_kept(page, handed_in, solution):
    helper = "def wall():\n    import math\n\n    return rad2 - rad1\n"
    edited = (
        handed_in.replace("log, pi", "expm1, log, pi")
        .replace("0.015     #", "0.015  #")  # as a code formatter would
        .replace("20000.0", "5e3")
        .replace("# ---- Stage 1", f"{helper}\n# ---- Stage 1")
    )
    open_work(page, "ada.py", edited)
    assert page.get_by_text("lines of its own above stage 1").is_visible()
    codes = stage_codes(page)
    assert codes[1:] == solution[1:]
    first, _, frequency, rest = codes[0].split("\n", 3)
    assert (first, rest) == ("from math import exp, expm1, log, pi, sqrt", f"\n{helper}{solution[0]}")
    assert frequency.startswith("# freq = 5e3")

    open_work(page, "again.py", save_work(page)[1])
    assert stage_codes(page) == codes


def test_a_worker_that_never_starts_gets_a_message_and_longer_the_next_time(context, opened, bare_page):
    context.clock.install()
    page = opened(
        context, bare_page.replace("await startPython(data.files, data.sources)", "await new Promise(() => {})")
    )
    page.evaluate("connectExercise(null, codeRunner({}, {}))")
    for seconds in (60, 120):
        page.get_by_role("button", name="Check stage 1").click()
        expect(page.locator(".verdict").first).to_contain_text("Checking")
        context.clock.fast_forward(1000 * seconds)
        expect(page.locator(".verdict").first).to_contain_text(f"had not started after {seconds} seconds")


def test_a_worker_that_crashes_names_the_stage(context, opened, bare_page):
    """This stand-in for Python starts, reports that it has begun stage 1, and then fails."""
    python = "{setInterruptBuffer() {}, pyimport: () => ({run_stages(_, report) { report(2, 1); throw 'no memory' }})}"
    page = opened(context, bare_page.replace("await startPython(data.files, data.sources)", python))
    page.evaluate("connectExercise(null, codeRunner({}, {}))")
    page.get_by_role("button", name="Check stage 1").click()
    expect(page.locator(".verdict").first).to_contain_text("Stage 1, on case 2, made Python crash (no memory).")

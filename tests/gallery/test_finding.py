"""The page's search and its first screen, in Chromium."""

import re
import shutil

import pytest

from telegrapher import InputError, write_figures
from telegrapher.figures.registry import FIGURES, select

SEARCH = """queries => queries.map(query => {
  const box = document.getElementById("filter");
  box.value = query;
  box.dispatchEvent(new Event("input"));
  return [...document.querySelectorAll("figure:not([hidden])")].map(figure => figure.id);
})"""
NAMES = [
    *("8b", "figure 8b", "Fig. 8(b)", "fig8b", "NASA 8 b", "figure 8", "nasa-8", "nbs-7", "nbs7", "NBS figure 07", "0"),
    *("Nelson 7", "Harriman", "Witt's", "skin", "skin effect", "inductance 7 mm", "7mm", "weight strand", "exact-5"),
    *("exact", "NBS", "rings", "rings-resistance", "nasa-8*", "nbs-0?", "nasa-[34]a", "nasa-3[!a]", "*loss", "1.0004"),
    *("nasa-10", "nbs 77", "nasa-3d", "sk", "ski", "skin*", "skin weight", "Hariman", "[", "[c-a]", "*(", "<b>", "00"),
    *(
        "NBS Monograph 96, figure 7",
        "NASA report 8b",
        "NASA report 8",
        "Witt 1999",
        "TM-83601",
        "96",
        "nbs 7 8",
        "8a 9b",
    ),
    *("Wavelength of the 14 mm air line, size #2 (NBS Monograph 96, figure 26)", "size 3.5 mm", "50 m", "é7 ٣ 07é"),
]


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    """A gallery with a card for every figure. To spare the time of drawing them, all share one figure's files."""
    folder = tmp_path_factory.mktemp("whole")
    write_figures("nbs-01", folder, gallery=False)
    for entry in (entry for entry in FIGURES.values() if entry.id != "nbs-01"):
        (folder / entry.source).mkdir(exist_ok=True)
        for form in ("png", "csv"):
            shutil.copy(folder / "nbs" / f"nbs-01.{form}", folder / entry.source / f"{entry.id}.{form}")
    write_figures("nbs-01", folder)
    return folder


def by_the_command(name):
    try:
        return [entry.id for entry in select([name])]
    except InputError:
        return []


def test_the_page_finds_what_the_command_does(visit, whole):
    words = sorted({word for entry in FIGURES.values() for word in entry.words})
    queries = [*NAMES, *FIGURES, *words]
    found = dict(zip(queries, visit(whole).evaluate(SEARCH, queries), strict=True))
    assert found == {query: by_the_command(query) for query in queries}
    assert (found["figure 8b"], found["nbs-7"]) == (["nasa-8b"], ["nbs-07"])


def test_a_pictures_title_finds_it_even_if_an_earlier_run_drew_it(visit, run):
    """These titles have words that neither the id nor the caption has, and characters that the page must escape."""
    names = ["exact-coax-loss", "datasheet-heat"]
    for name in names:
        run(f"figures {name}")
    titles = [FIGURES[name].build("fortran").title for name in names]
    assert visit("figures").evaluate(SEARCH, titles) == [[name] for name in names]


def test_the_printed_table_explains_each_kind_of_allowance_that_it_names(visit, whole):
    page = visit(whole)
    named = {re.search(r"(\w+)\)?$", text)[1] for text in page.locator(".allowance").all_inner_texts() if text}
    assert named == set(page.locator("#printed li b").all_text_contents())


def test_typing(visit, whole):
    page = visit(whole, query="?filter=nbs-7")
    assert page.locator("figure:visible").count() == 1
    page.fill("#filter", "differs")
    assert set(page.locator("#printed tbody tr:visible td:nth-child(7)").all_inner_texts()) >= {"differs"}
    assert not page.is_visible("#nothing")
    page.fill("#filter", "Hariman")
    assert page.is_visible("#nothing")
    page.click("nav a[href='#rings']")
    assert page.inner_text("#count") == f"{len(FIGURES)} of {len(FIGURES)} figures"


def test_back_returns_to_the_search(visit, whole):
    page = visit(whole)

    def shown():
        return page.input_value("#filter"), page.locator("figure:visible").count()

    page.fill("#filter", "Witt & 1999")
    assert set(page.locator("#printed tbody tr:visible td:first-child").all_inner_texts()) == {"datasheet"}
    for leave in ("figure:visible img", "nav a[href='#rings']"):
        page.locator(leave).first.click()
        page.wait_for_url(lambda address: "filter" not in address)
        page.go_back()
        page.wait_for_function("document.body.classList.contains('searching')")
        assert shown() == ("Witt & 1999", 4)
    page.reload()
    assert shown() == ("Witt & 1999", 4)


@pytest.mark.parametrize(("width", "height"), [(1366, 650), (375, 600)])  # what a browser's own bars leave
def test_the_first_screen_has_a_picture(visit, whole, run, width, height):
    run("figures 8b")
    for folder, query in ((whole, ""), (whole, "?filter=skin"), ("figures", "")):
        page = visit(folder, width, height, query)
        first = page.locator("img:visible").first
        box = first.bounding_box()
        assert box["y"] + box["height"] * 0.75 < height  # Fonts differ, so we do not ask for all of it.
        assert first.evaluate("image => image.decode().then(() => image.naturalWidth)") == 1260
        assert page.evaluate("document.documentElement.scrollWidth") <= width

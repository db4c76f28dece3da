import dataclasses
import re
from html import unescape
from pathlib import Path

from telegrapher import write_figures
from telegrapher.figures.ranges import report_range, stratton_error
from telegrapher.figures.registry import FIGURES, SOURCES, select
from telegrapher.gallery import introduction
from telegrapher.nbs.sizes import SIZES


def page():
    return Path("figures/index.html").read_text(encoding="utf-8")


def test_the_page_is_whole_and_offline(run):
    run("figures nasa-3a nbs-02")
    first = re.search(r'agreement-of="nasa-3a">(engines differ by [^<]+)', page())[1]
    run("figures datasheet-loss --format svg")
    assert re.findall(r'<figure id="([^"]+)"', page()) == ["nasa-3a", "nbs-02", "datasheet-loss"]
    assert all(text in page() for text in (first, "telegrapher figures nbs-02", "8316.6", "no engine to compare"))
    links = re.findall(r'(?:href|src)="([^"#][^"]*)"', page())
    assert "nbs/nbs-02.csv" in links
    assert all((Path("figures") / link).is_file() for link in links)


def test_a_card_keeps_saying_what_the_engines_share(run):
    run("figures rings-currents")
    run("figures nbs-01")
    assert unescape(page()).count("not compared: ") == 1
    assert f"not compared: {FIGURES['rings-currents'].independence.shared}<" in unescape(page())


def test_text_stays_text(run, monkeypatch):
    monkeypatch.setitem(FIGURES, "nbs-01", dataclasses.replace(FIGURES["nbs-01"], caption='"><script>x</script>'))
    run("figures nbs-01")
    assert "<script>x" not in page()
    assert "&lt;script&gt;x" in page()


def test_someone_elses_page_is_kept(run):
    Path("index.html").write_text("mine")
    assert "left as it is" in run("figures nbs-01 --out .").err
    assert Path("index.html").read_text() == "mine"


def test_every_finding_and_introduction_is_on_the_page(run):
    run("figures exact-5")
    text = unescape(page())
    assert all(text.count(finding.text) == 1 and finding.figure in FIGURES for finding in introduction.FINDINGS)
    assert 'href="#exact-5"' in text
    assert "telegrapher figures exact-precision" in text
    assert introduction.INTRODUCTIONS["exact"] in text
    assert introduction.INTRODUCTIONS.keys() == SOURCES.keys()


def test_it_says_whose_the_graphs_are(run):
    run("figures datasheet-heat harmonics-2")
    for text in (unescape(page()), " ".join(introduction.markdown())):
        assert "Only the graph of loss is his" in text
        assert re.search("eight waveforms.*so we draw six", text)


def test_a_graph_stays_on_the_page_until_its_numbers_change(run):
    def graphs():
        return dict(re.findall(r'data-graph-of="([^"]+)"[^>]+>([^<]+)', page()))

    run("figures nasa-1 nasa-2 nasa-3a rings-circuit")
    first = graphs()
    assert list(first) == ["nasa-2", "nasa-3a"]  # The others are drawings.
    write_figures("nasa-3a", engine="legacy-single", gallery=False)
    run("figures nbs-01")
    assert list(graphs()) == ["nasa-2", "nbs-01"]
    assert graphs()["nasa-2"] == first["nasa-2"]


def test_the_readme_shows_every_picture_and_says_each_remark_once():
    text = "\n".join(introduction.markdown())
    assert re.findall(r"!\[.*\]\((.*)\)", text) == [f"{entry.source}/{entry.id}.png" for entry in FIGURES.values()]
    assert set(re.findall(r"\]\(#(.*?)\)", text)) <= set(re.findall(r"(?m)^### (.*)", text))
    remarks = {remark.rstrip(".") for entry in FIGURES.values() for remark in entry.caption.split(". ")[1:]}
    assert [remark for remark in remarks if text.count(remark) != 1] == []


def test_a_damaged_record_spoils_only_its_own_card(run):
    run("figures nasa-2 --set exact=yes")
    (record,) = Path("figures/nasa").glob("*.json")
    record.write_text("[")
    assert "leaves it out" in run("figures nasa-2").err
    assert re.findall(r'<figure id="([^"]+)"', page()) == ["nasa-2"]


def test_every_number_in_the_findings():
    reports = {kind: report_range(kind, "fortran") for kind in ("coax", "stranded", "parallel")}
    truths = {kind: report._exact() for kind, report in reports.items()}

    def error(kind, attribute):
        return 100 * (getattr(reports[kind], attribute) / getattr(truths[kind], attribute) - 1)

    def span(percent):
        assert percent.min() > 0
        return f"{percent.min():.0f} to {percent.max():.0f} %"

    graphs = select(["nbs"])
    starts = {size: graphs[19 * at].build("fortran").x for at, size in enumerate(SIZES)}
    stratton = min(stratton_error(size, "resistance", f, "fortran").min() for size, f in starts.items())
    coax, strands, tubes, capacitance, _, nbs = (finding.text for finding in introduction.FINDINGS)
    assert f"by {span(error('coax', 'resistance'))} over" in coax
    assert f"{span(error('stranded', 'resistance'))} too high" in strands
    assert f"{span(-error('stranded', 'inductance'))} too low" in strands
    assert f"{(truths['parallel'].power_loss / reports['parallel'].power_loss).max():.1f} times" in tubes
    assert f"right to {abs(error('coax', 'capacitance')).max():.2f} %" in capacitance
    assert f"{span(error('stranded', 'capacitance'))} too high" in capacitance
    assert f"{span(-error('parallel', 'capacitance'))} too low" in capacitance
    assert f"all {len(graphs)} NBS" in nbs
    assert f"at most {-100 * stratton:.1f} % low" in nbs

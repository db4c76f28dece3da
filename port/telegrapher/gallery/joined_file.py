"""Several figures in one file: a figure's three parts as one picture, or any set as a PDF with a page for each."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from ..base import build
from ..base.atomic_write import all_or_none, check_writable
from ..figures.jobs import Job, Made, Written, caption_of, with_caption
from ..figures.provenance import made_with
from ..figures.registry import FIGURES, SOURCES
from ..figures.wholes import LETTERS, as_one_figure, grouped, sheet_of_parts
from ..plots import page, render
from ..plots.sheet import Sheet, sentences
from ..plots.styles import PAPER, Style
from .verdict import verdict_on

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# The sources whose own numbers for their figures are in our ids, as a caption names them
NUMBERING = {"nasa": "the NASA report", "nbs": "NBS Monograph 96", "harmonics": "Antoniu's paper"}

Progress = Callable[[str], None] | None


def write_joined(
    out: Path, form: str, jobs: Sequence[Job], results: Iterable[Made], progress: Progress
) -> list[Written]:
    """Draw the figures into the file ``out``. ``results`` come from the ``jobs``, which computed but drew nothing."""
    check_writable(out)
    made, style = {one.id: one for one in results}, jobs[0].style
    caption = ""
    with render.styled():
        if whole := as_one_figure(list(made)):
            sheet = sheet_of_parts(whole, [part.plot for part in made.values()], style.name)
            caption = caption_of(sheet, style)
            files = {out: _picture(sheet, form, style, f"{whole}, by the engine {jobs[0].engine}")}
            for letter, part in zip(LETTERS, made.values(), strict=True):
                if part.diff:
                    path = out.with_stem(f"{out.stem}-{letter}-diff")
                    files[path] = _picture(part.diff, form, style, f"{part.id}-diff")
                if progress:
                    progress(part.id)
        else:
            files = {out: render.pdf_of(_pages(made, jobs, progress), _metadata("pdf", _title(made)))}
    with all_or_none() as drafts:
        for path, content in files.items():
            drafts.add(path, content)
    return [Written(one.id, one.stem, list(files), one.agreement, one.plot, caption) for one in made.values()]


def _picture(sheet: Sheet, form: str, style: Style, title: str) -> bytes:
    said = with_caption(_metadata(form, title), form, caption_of(sheet, style))
    return render.encode(page.new_page(sheet, style), form, said)


def _metadata(form: str, title: str) -> dict[str, str]:
    return {
        "Title": title,
        "Software" if form == "png" else "Creator": f"telegrapher {build.VERSION}",
        "Subject" if form == "pdf" else "Description": made_with(),
    }


def _pages(made: Mapping[str, Made], jobs: Sequence[Job], progress: Progress) -> Iterator["Figure"]:
    """The first page, and then each figure with its caption, followed by its diffs if there are any."""
    style, is_changed = jobs[0].style, bool(jobs[0].changes)
    figures = grouped(list(made))
    numbers = _numbers(figures)
    yield page.text_page(_title(made), _front_matter(made, jobs, numbers), style)
    for name, parts in figures.items():
        sheet = sheet_of_parts(name, [made[part].plot for part in parts], style.name)
        heading = f"{numbers[name]} ({name})"
        # A registry's caption quotes the source's numbers, so it does not fit a figure that has the user's.
        title = re.sub(r" \([^()]*figure[^()]*\)$", "", sheet.title)  # The heading already cites the figure.
        what = title if is_changed or len(parts) > 1 else FIGURES[name].caption
        yield page.recycled_page(
            sheet, style, sentences([heading, what, *(sheet.notes if style.name == PAPER else ())])
        )
        for part in parts:
            if diff := made[part].diff:
                yield page.new_page(diff, style, f"The engines' differences in {part}.")
            if progress:
                progress(part)


def _numbers(names: Iterable[str]) -> dict[str, str]:
    """Each figure's number in its source. Those that have none there are A1, A2 and so on."""
    found, unnumbered = {}, count(1)
    for name in names:
        source, _, rest = name.partition("-")
        if source in NUMBERING and re.fullmatch(r"\d+[abc]?", rest):
            found[name] = f"Figure {rest.lstrip('0')} of {NUMBERING[source]}"
        else:
            found[name] = f"Figure A{next(unnumbered)}"
    return found


def _title(made: Mapping[str, Made]) -> str:
    sources = {FIGURES[name].source for name in made}
    return SOURCES[sources.pop()] if len(sources) == 1 else "Historical figures of transmission lines"


def _front_matter(made: Mapping[str, Made], jobs: Sequence[Job], numbers: Mapping[str, str]) -> list[str]:
    """The first page's paragraphs: what the file is, what drew it, and how far the engines differ."""
    what = (
        f"These {len(numbers)} figures are drawn from their sources' equations, in the style “{jobs[0].style.name}”. "
        "They are not copies of the originals, and have not been held against scans of them."
    )
    if any(number.startswith("Figure A") for number in numbers.values()):
        what += " Figures that have no number in a source are numbered A1, A2 and so on in this file."
    paragraphs = [what]
    by_source = Counter(name.partition("-")[0] for name in numbers)
    if len(by_source) > 1:
        paragraphs.append("\n".join(f"{SOURCES[source]} ({figures})" for source, figures in by_source.items()))
    if changes := "; ".join(f"{change.name} = {change.text}" for change in jobs[0].changes):
        paragraphs.append(f"These settings replace the sources' own: {changes}.")

    drawn_by = Counter(job.engine for job in jobs if FIGURES[job.id].uses_engine)
    engines = " and ".join(f"“{engine}”" for engine in drawn_by)
    whose = f" The curves are those of the engine{'s' * (len(drawn_by) > 1)} {engines}." if drawn_by else ""
    paragraphs.append(f"Drawn by {made_with()}.{whose}")

    verdict = verdict_on({name: one.agreement for name, one in made.items()})
    paragraphs.append(
        "An engine is one implementation of the arithmetic. Where several can compute a graph, their relative "
        "difference is taken at every point, unless it is said below that the graph was compared only in part. "
        "A figure's parts (a), (b) and (c) are counted separately."
    )
    paragraphs.append("\n".join([verdict.summary, *verdict.details]))
    in_part: dict[str, list[str]] = {}
    for name, one in made.items():
        if one.agreement.worst is not None and one.agreement.shared:
            in_part.setdefault(one.agreement.shared, []).append(name)
    paragraphs += [
        f"Compared only in part: {', '.join(names)}. The engines share {what}." for what, names in in_part.items()
    ]
    if alone := [name for name, one in made.items() if one.agreement.worst is None]:
        paragraphs.append(f"Not compared, since no second engine computes them: {', '.join(alone)}.")
    if rounded := [name for name, one in made.items() if one.agreement.rounding is not None]:
        paragraphs.append(f"With these settings the engine “legacy” loses digits in {', '.join(rounded)}.")
    return paragraphs

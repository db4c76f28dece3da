"""The fast path gives what the tolerant reader gives, or hands over to it."""

import warnings
from decimal import Decimal
from unittest import mock

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from telegrapher import InputError, datasheet, harmonics, measure
from telegrapher.readers import digits, plain_numbers, text
from telegrapher.readers.table import Table

FIGURES = st.text("0019", min_size=1, max_size=8)
NUMBER = st.tuples(
    st.sampled_from(["", "-", "+"]),
    st.one_of(FIGURES, st.tuples(FIGURES, FIGURES).map(".".join), FIGURES.map(".{}".format), FIGURES.map("{}.".format)),
    st.sampled_from(["", "e5", "E+03", "e-12", "E-300", "e0"]),
).map("".join)
FORMATS = ("{:.9g}", "{:+.3E}", "{:.3f}", "{:.0f}", "{!r}")
FLAWS = [
    *'\n\r\t ,;|-+.e"#\x0c\x1a\x85\ufeffµ',
    "\r\n",
    "\n\n",
    "nan",
    "1e999",
    "D0",
    "1,000",
    " 000",
    "\nx,y\n",
    "-100",
]
HEADS = ("", "\ufeff", "{}\n", "\ufeff{}\r\n", "Title µ\n\n# note\n{}\n", "Title\rmore\n{}\n", "Length,12\n{}\n")


@st.composite
def files(draw):
    separator, width = draw(st.sampled_from([",", ", ", ";", "\t", "|", " ", "   "])), draw(st.integers(1, 4))
    random, form = np.random.default_rng(draw(st.integers(0, 1000))), draw(st.sampled_from(FORMATS))
    values = random.standard_normal((draw(st.integers(1, 12)), width)) * 10.0 ** random.integers(-6, 6, width)
    end = draw(st.sampled_from(["\n", "\r\n"]))
    body = end.join(separator.join(map(form.format, row)) for row in values.tolist()) + end * draw(st.integers(0, 2))
    for _ in range(draw(st.integers(0, 2))):
        at = draw(st.integers(0, len(body)))
        body = body[:at] + draw(st.sampled_from(FLAWS)) + body[at + draw(st.integers(0, 2)) :]
    return (draw(st.sampled_from(HEADS)).format(separator.join("xyzw"[:width])) + body).encode()


def everything(path):
    """All that a caller can learn of a table, its errors and warnings included."""
    found = []
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            table = Table(path)
            found += [table.headings, table.body, list(table.lines)]
            for at in table.body:
                found += [table.first(at), table.cells(at)]
                column = table.column(at, "mm", "m")
                found += [column.values.tolist(), column.slack.tolist(), column.digits, column.has_unit]
        except InputError as error:
            found.append(str(error))
    return found, [str(warning.message) for warning in caught]


@settings(max_examples=400, deadline=None, derandomize=True)
@given(files(), st.sampled_from([10, 500_000]))
def test_the_two_paths_agree(tmp_path_factory, content, span):
    path = tmp_path_factory.getbasetemp() / "either.csv"
    path.write_bytes(content)
    with mock.patch.object(text, "_SPAN", span):
        fast = everything(path)
    with (
        mock.patch.object(plain_numbers, "read", return_value=None),
        mock.patch.object(text, "_is_utf8_by_parts") as by_parts,
    ):
        by_parts.return_value = False
        assert fast == everything(path)


@pytest.mark.parametrize(
    "content",
    ["x,y\n1,2.5\n3,4e-3\n", "\ufeff1, 2.5\r\n3, 4e-3", "# µ\n  x  y\n  1  2.5\n  3  4E-3 \n\n", "1\t2.5\n3\t.004\n"],
)
def test_ordinary_files_take_the_fast_path(tmp_path, content):
    (tmp_path / "t.csv").write_bytes(content.encode())
    with mock.patch.object(Table, "_records", side_effect=AssertionError):
        assert Table(tmp_path / "t.csv").column(1, "", "m").values.tolist() == [2.5, 0.004]


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.lists(NUMBER, min_size=1, max_size=8))
def test_digits_are_counted_as_decimal_counts_them(cells):
    (piece,) = digits.pieces_of(cells)
    for cell, *found in zip(cells, *digits.count(*piece), strict=True):
        _, figures, exponent = Decimal(cell).as_tuple()
        significant = "".join(map(str, figures)).lstrip("0")
        assert found[:3] == [exponent, len(significant), len(significant.rstrip("0"))]


@pytest.mark.parametrize(
    ("reader", "header"),
    [
        (datasheet.read_table, "MHz,dB/m"),
        (measure.read_through, "MHz,loss (dB)"),
        (harmonics.read_samples, "time (s),I (A)"),
        (harmonics.read_spectrum, "Order,I (A)"),
    ],
)
@pytest.mark.parametrize(("footer", "lines"), [("", None), ("END\n", (2, 21))])
def test_every_reader_takes_the_fast_path(saved, reader, header, footer, lines):
    path = saved(header + "\n" + "".join(f"{n},{n**0.5:.6f}\n" for n in range(1, 21)) + footer)
    with mock.patch.object(Table, "_records") as slow_path:
        reader(path, lines=lines)
    slow_path.assert_not_called()

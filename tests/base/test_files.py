import pytest

from telegrapher import InputError
from telegrapher.base.files import csv_text, write


def test_a_heading_never_becomes_a_formula():
    assert csv_text({"=1+1": [0.1], 'a,"b"': [float("nan")]}) == '\'=1+1,"a,""b"""\n0.1,\n'


def test_a_failed_write_leaves_the_old_file(tmp_path):
    def full_disk():
        yield "n"
        raise OSError(28, "No space left on device")

    write(tmp_path / "a", "old")
    with pytest.raises(InputError, match="No space left"):
        write(tmp_path / "a", full_disk())
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a", "old")]

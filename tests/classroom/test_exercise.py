"""The panel "Write it yourself": running a student's stages, and marking them."""

import json
import re
import sys

import pytest

from telegrapher.classroom.annotation import glossary, trint_source
from telegrapher.classroom.browser import answer
from telegrapher.classroom.browser.trial import run_stages
from telegrapher.classroom.page import exercise


@pytest.fixture
def marked(solution, monkeypatch):
    """Marks the solution as far as a stage, with some of that stage's code replaced."""
    monkeypatch.setitem(sys.modules, "math", sys.modules["math"])  # A trial imports it afresh.

    def mark(stage, old="", new=""):
        assert old in solution[stage - 1]
        codes = [*solution[: stage - 1], solution[stage - 1].replace(old, new)]
        runs = json.loads(run_stages(json.dumps(exercise() | {"codes": codes}), lambda *_: None))
        return json.loads(answer("write", json.dumps({"runs": runs})))

    return mark


@pytest.mark.parametrize(
    ("stage", "old", "new"),
    [
        (8, "", ""),
        (1, "pi", "3.1416"),
        (1, "pi*(rad2**2 - rad1**2)", "math.tau*(rad1 + rad2)/2*(rad2 - rad1)"),
        (3, "skin = 503*sqrt(cres/freq)", "from decimal import Decimal as D\nskin = 503*(D(cres)/D(freq)).sqrt()"),
        (3, "skin = 503*sqrt", "import cmath\nskin = 503*cmath.sqrt"),
        (4, "1 - exp(", "-math.expm1("),
        (6, "log(rad3/rad2)", "log(rad3) - log(rad2)"),
        (7, "2e-7", "1.25663706212e-6/(2*3.1416)"),
        (7, "range(50)", "reversed(range(50))"),
    ],
)
def test_any_right_way_passes(marked, stage, old, new):
    verdict = marked(stage, old, new)
    assert (verdict["passed"], "right on all 3 cases" in verdict["message"]) == (stage, True)


@pytest.mark.parametrize(
    ("stage", "old", "new", "case", "words"),
    [
        (1, "pi", "3.14", 1, "is areai. Yours is 4.7885e-05 m², which is 0.0509 % too small. For so near a miss"),
        (1, "rad4**2 - rad3**2", "rad3**2 - rad4**2", 1, "is areao. Yours is -5.10509e-05 m², which should be above"),
        (1, "pi", "3.1415", 1, "0.00318 % too small"),
        (8, "strips(rad3, rad4)", "strips(rad3, rad4)*(1 - 5e-6)", 1, "is sfx2_outer."),
        (2, "cabl", "50", 2, "which is 4.167 times too large."),
        (2, "cres", "cres/1000", 1, "which is 1000 times too small."),
        (3, "503", "503.29", 1, "0.0577 % too large"),
        (4, "(rad2 - rad1)", "(rad4 - rad3)", 2, "is rac."),
        (5, "pwrpm =", "PWRPM =", 1, "nothing has set pwrpm"),
        (5, "currnt**2", "currnt*100", 2, "is pwrres."),
        (6, "tdiel", "2.2", 2, "which is 35.3 % too small."),
        (6, "55.56e-12", "1e999", 1, "not a finite number"),
        (7, "range(50)", "range(49)", 1, "is sfx2_inner."),
        (7, "(n + 0.5)", "n", 1, "is sfx2_inner."),
        (8, "(rad4 - rad3)", "(rad2 - rad1)", 2, "is aindo."),
        (3, "503*sqrt(cres/freq)", "503*(-cres/freq)**0.5", 1, "of the type complex"),
        (3, "503*sqrt(cres/freq)", "'thin'", 1, "of the type str"),
        (3, "503*", "503 ", 1, "Python cannot read line 1: invalid syntax"),
        (4, "rac/(", "rac/0/(", 1, "Python stopped at line 2. ZeroDivisionError"),
        (8, "strips(rad3, rad4)", "strips(rad3, rad3)", 1, "Python stopped at line 5 of stage 7. ZeroDivisionError"),
        (3, "skin =", "raise SystemExit\nskin =", 1, "Python stopped at line 1. SystemExit"),
        (3, "cres", "float(input())", 1, "nobody can answer input()"),
        (1, "rad2**2", "rad2^2", 1, "Python writes a power with **."),
        (1, "pi*(", "pi(", 1, "To multiply, Python needs a *"),
        (1, "pi", "π", 1, "Write it as pi."),
        (3, "sqrt", "np.sqrt", 1, "NumPy is not here"),
        (3, "skin =", "import not_in_pyodide\nskin =", 1, "Only Python's standard library is here"),
        (4, "exp(", "e**(", 1, "as exp(x)."),
        (6, "log(", "ln(", 1, "name 'ln' is not defined. The natural logarithm is log."),
    ],
)
def test_the_first_wrong_step_is_named_with_its_case_and_its_gap(marked, stage, old, new, case, words):
    verdict = marked(stage, old, new)
    assert verdict["passed"] == stage - 1
    assert verdict["message"].startswith(f"Stage {stage}: ")
    assert words in verdict["message"]
    assert f"case {case} of 3: rad1 = {(0.015, 0.005)[case - 1]}," in verdict["case"]


def test_only_a_near_miss_is_put_down_to_a_constant(marked):
    assert "near a miss" in marked(6, "55.56e-12", "2*pi*8.854e-12")["message"]
    assert marked(6, "55.56e-12", "55e-12")["message"].endswith("1.01 % too small.")


def test_an_earlier_stage_that_is_wrong_on_a_later_case_comes_first(marked, solution):
    solution[1] = solution[1].replace("cabl", "50")
    assert marked(3, "503", "1/0")["message"].startswith("Stage 2: the first wrong step is rdc")


def test_the_answer_is_not_handed_over(marked):
    said = json.dumps(marked(3, "503*sqrt(cres/freq)", "1.0"))
    assert not any(part in said for part in ("473", "503", "sqrt"))  # The skin depth is 0.473 mm.


def test_output_comes_from_the_case_at_fault_and_says_where_it_is_cut(marked):
    (printed,) = marked(2, "rdc = cres*cabl", "for _ in range(9999): print(cabl)\nrdc = cres*50")["printed"]
    assert (printed["heading"], printed["text"]) == ("On case 2, stage 2 printed:", "12.0\n" * 2000)
    assert "the first 10,000 of its 49,995 characters" in printed["note"]


def test_an_earlier_stage_does_not_use_up_the_room_for_output(marked, solution):
    solution[0] += "\nprint('x' * 99_999)"
    flood, wanted = marked(3, "skin =", "print('y' * 9999)\nskin =")["printed"]
    assert flood["note"]
    assert wanted == {"heading": "On case 1, stage 3 printed:", "text": "y" * 9999 + "\n", "note": ""}


def test_a_long_error_says_that_it_is_cut(marked):
    assert (
        "(3,012 more characters are not shown)" in marked(1, "pi", "exec('raise ValueError(5000*chr(9))')")["message"]
    )


FORTRAN = "This line has Fortran's spelling, and Python's differs. "


@pytest.mark.parametrize(
    ("line", "ending"),
    [
        ("x = pi*(rad(2)**2 - rad(1)**2)", FORTRAN + "Write rad(1) to rad(4) as rad1 to rad4."),
        ("X = RAD(2)", FORTRAN + "Write rad(1) to rad(4) as rad1 to rad4."),
        (
            "x = log(real(rad3/rad2, wp))",
            FORTRAN + "Write real(x, wp) or dble(x) as just (x), with no conversion.",
        ),
        (
            "x = real(rad(3), wp)",
            "as rad1 to rad4. Write real(x, wp) or dble(x) as just (x), with no conversion.",
        ),
        (
            "def rad(n): return n\nx = rad(2)*c%cres",
            FORTRAN + "Leave out c%: the inputs have plain names, such as cres.",
        ),
        ("x = alog(2)", FORTRAN + "The functions are called log, exp, sqrt and abs."),
        ("x = 2.0e-7_wp*cabl", FORTRAN + "A number takes no suffix, so write 0.5_wp as 0.5."),
        ("x = 55.56D-12", FORTRAN + "Write an exponent with e, so that 2d-7 is 2e-7."),
        ("do half_strips = 1, 99, 2", "range(first, last + 1, step):, with its body indented."),
        ("end do", FORTRAN + "A block has no end line: it ends where the indentation does."),
        ("enddo", FORTRAN + "A block has no end line: it ends where the indentation does."),
        ("if (freq .gt. 1) then", "its body indented. The operators are ==, !=, <, <=, >, >=, and, or and not."),
        ("real(wp) :: x", FORTRAN + "Names need no declaration."),
        ("print *, freq", FORTRAN + "Print a value with print(x)."),
        ("x = 1 + &\n 2", "leave out the &."),
        ("x = 1 ! the tube's rad(2)", FORTRAN + "A comment begins with #."),
        ("x = rad[2]", FORTRAN + "Write rad(1) to rad(4) as rad1 to rad4."),
        ("x = exp((rad1, wp))", FORTRAN + "Write real(x, wp) or dble(x) as just (x), with no conversion."),
        ("      x = rad2", "in Python, an indent marks the body of a block."),
        ("      x = rad(2)", f"the body of a block. {FORTRAN}Write rad(1) to rad(4) as rad1 to rad4."),
        ("x = pi × rad2²", "Python writes a power with **. Python multiplies with *."),
        ("x = rad2 − rad1", "Python's minus is the hyphen on your keyboard."),
        ("x = 503*√(cres/freq)", "as sqrt(x)."),
        ("x = 1 - exp^(-2)", "as exp(x)."),
        ("x = 1 - exp**(-2)", "as exp(x)."),
        ("x = SQRT(2)", "so SQRT is not sqrt."),
        ("x = 503(cres/freq)", "not callable. To multiply, Python needs a *, even before a bracket or after a number."),
        ("x = 2pi", "or after a number."),
        ("x = rad2²", "Python writes a power with **."),
        ("log = log(2)\nx = log(3)", "set log to a number, which hides the function. Give the number another name."),
        ("x = log10(2)", "the logarithm to base 10, which TRINT does not use. The natural logarithm is log."),
        ("x = tanh(2)", "which you can call as math.tanh."),
        # These get no hint, because the code does not show what was meant.
        ("x = radius", "NameError: name 'radius' is not defined"),
        ("x = 2*pi*e*tdiel", "NameError: name 'e' is not defined"),
        ("x = 3*c", "NameError: name 'c' is not defined"),
        ("x = real  # rad(2)", "NameError: name 'real' is not defined"),
        ("x = (rad1 rad2)", "invalid syntax"),
        ("print('rad(2)!', 1 != 2 3)  # 2d-7", "invalid syntax"),
        ("print('It works !)", "(detected at line 1)"),
        ("x = 5!", "invalid syntax"),
        ("x = 1.e5e", "invalid decimal literal"),
        ("x = [1, 2](0)", "TypeError: 'list' object is not callable"),
        ("raise ValueError('No module named x')", "ValueError: No module named x"),
    ],
)
@pytest.mark.filterwarnings("ignore::SyntaxWarning")  # In the browser a warning is no error, and is hidden.
def test_a_hint_is_true_or_absent(marked, line, ending):
    verdict = marked(1, "areai =", f"{line}\nareai =")
    assert verdict["message"].endswith(ending)
    assert not re.search("Did you|[Pp]erhaps", json.dumps(verdict))


def test_a_mistake_that_raises_no_error_gets_its_hint(marked):
    assert marked(6, "55.56e-12", "55.56*(10^-12)")["message"].endswith("Python writes a power with **.")
    assert marked(6, "log(", "math.log10(")["message"].endswith("and log10. The natural logarithm is log.")
    assert marked(6, "cabl/rlog", "cabl  # 10^-12")["message"].endswith("times too small.")


def test_every_line_of_the_listing_that_fails_as_python_for_its_spelling_is_recognised(marked):
    """Only the spelling can fail here, since each of the routine's variables is first given a value."""
    source = trint_source()
    variables = " = ".join(name for name in glossary(source) if name != "rad")
    lines = [line.strip() for line in source.splitlines() if re.match(r" +(do )?\w+ = (?!findings)", line)]
    fortran = [line for line in lines if re.search(r"rad\(\d|%|wp|^do ", line)]
    assert len(fortran) > 40
    for line in fortran:
        assert FORTRAN in marked(1, "areai =", f"{variables} = 0.5\n{line}\nareai =")["message"], line


def test_one_run_leaves_nothing_to_the_next(marked):
    assert marked(1, "areai =", "math.pi = 3\nextra = 1\nareai =")["passed"] == 1
    assert marked(1)["passed"] == 1
    assert "NameError" in marked(1, "pi", "extra*pi")["message"]

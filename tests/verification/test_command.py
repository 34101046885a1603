"""`clt-design verify` as a user runs it, and on an installation that is wrong."""

import json
import math
import platform
import subprocess
import sys
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import pytest
from pypdf import PdfReader

from clt_design import Job, __version__
from clt_design.mechanics import column, cracks, gamma, gaps, layered, timoshenko
from clt_design.mechanics.layerwise import Orthotropic
from clt_design.verification import load, run, runners
from clt_design.verification.model import Kind, Value
from clt_design.verification.results import Compared
from clt_design.verification.working import evaluate
from tests.cli.running import cli

SUITE = load.load_suite()
QUICK = ("net-sections", "five-layers", "gamma-three-faces")

pytestmark = pytest.mark.usefixtures("in_an_empty_folder")


@pytest.fixture
def only(monkeypatch):
    """Narrows the suite to some cases. Chapter 2 names cases that are then missing."""

    def narrow(*ids):
        groups = [each.model_copy(update={"case": [c for c in each.case if c.id in ids]}) for each in SUITE.groups]
        suite = SUITE.model_copy(update={"groups": [each for each in groups if each.case], "limits": []})
        monkeypatch.setattr(load, "load_suite", lambda: suite)

    return narrow


def verify(formats="json"):
    """In this process, which alone has the patches."""
    return cli("verify", "--workers", "1", "--format", formats)


def statuses():
    return {each["id"]: each["status"] for each in json.loads(Path("reports/verification.json").read_bytes())["cases"]}


def _times(factor):
    return lambda real: lambda *arguments, **more: factor * real(*arguments, **more)


def _more_deflection(real):
    def wrong(*arguments):
        fields = real(*arguments)
        return fields | {"w": 1.03 * fields["w"]}

    return wrong


@pytest.mark.parametrize(
    ("cases", "owner", "name", "spoil"),
    [
        (["layered-tables"], layered.Layered, "point_load", _more_deflection),
        (["gaps-worked"], gaps, "shear_compliance", _times(1.03)),
        (["cracks-worked"], cracks, "omega", _times(1.03)),
        (["critical-loads"], column, "critical_load", _times(1.03)),
        (["three-layer-plate"], Orthotropic, "stiffness", _times(1.03)),
        (["five-layers", "timoshenko"], timoshenko.Timoshenko, "uniform_load", _more_deflection),
        (["gamma-three-faces"], gamma, "slip_stiffness", _times(1.03)),
    ],
    ids=["layered beams", "gaps", "cracks", "column", "layerwise plates", "Timoshenko", "gamma"],
)
def test_an_engine_that_is_3_percent_wrong_fails(cases, owner, name, spoil, only, monkeypatch):
    only("net-sections", *cases)
    assert verify().exit_code == 0
    monkeypatch.setattr(owner, name, spoil(getattr(owner, name)))
    result = verify()
    assert (result.exit_code, statuses()[cases[-1]], statuses()["net-sections"]) == (1, "fail", "pass")
    assert all(word in result.stdout for word in ("FAIL", "expected", "computed", "tolerance"))


@pytest.mark.parametrize(
    ("runner", "words"),
    [
        (lambda **_: 1 / 0, "stopped with ZeroDivisionError"),
        (lambda **_: {}, "no number for I_x"),
        *((lambda bad=bad, **_: {"I_x": bad}, "no number for I_x") for bad in (math.nan, math.inf, None)),
    ],
    ids=["exception", "missing", "NaN", "infinite", "null"],
)
def test_a_case_without_a_number_fails_and_the_rest_still_run(runner, words, only, monkeypatch):
    only(*QUICK)
    monkeypatch.setitem(runners.RUNNERS, "net_section", runner)
    result = verify("json,html")
    assert (result.exit_code, list(statuses().values())) == (1, ["fail", "pass", "pass"])
    page = Path("reports/verification.html").read_text("utf-8")
    assert words in result.stdout
    assert words in page
    assert "Do not rely on this installation" in page


def test_a_working_without_a_number_fails(only, monkeypatch):
    only(*QUICK)
    suite = load.load_suite().model_copy(update={"constants": SUITE.constants + "E = 1/0"})
    monkeypatch.setattr(load, "load_suite", lambda: suite)
    assert (verify("json,html").exit_code, list(statuses().values())) == (1, ["pass", "fail", "pass"])


@pytest.mark.parametrize("formula", ["x", "1/0", "sqrt(-1)", "max(1, y)", "open(1)", "1 +", "(-8)^0.5"])
def test_a_formula_that_cannot_be_evaluated_gives_no_number(formula):
    assert math.isnan(evaluate(formula, {"y": math.nan}))


@pytest.mark.parametrize(
    ("expected", "tolerance", "allowed"),
    [("30.0", "digit", 0.05), ("2.420e10", "digit", 5e6), ("400", "digit", 0.5), ("-8", "2 %", 0.16), ("5", 1, 1)],
)
def test_a_tolerance_holds_on_both_sides(expected, tolerance, allowed):
    exact = Compared(Value(key="k", expected=0), 0, Kind.OWN, Decimal(expected), float(expected), tolerance)
    near = [replace(exact, computed=exact.computed + share * allowed) for share in (-1.01, -0.99, 0.99, 1.01)]
    assert [each.agrees for each in near] == [False, True, True, False]


@pytest.mark.parametrize("formats", ["pdf", "pdf,html"])
def test_without_pango_the_verdicts_are_printed_with_the_cure(only, monkeypatch, formats):
    only(*QUICK)
    monkeypatch.setitem(sys.modules, "weasyprint", None)
    result = verify(formats)
    assert (result.exit_code, "PASS: 3 of 3 cases" in result.stdout) == (3, True)
    assert "libpango" in result.stderr
    assert result.stderr.endswith("--format html,json\n")
    assert [path.name for path in Path("reports").iterdir()] == ["verification.html"]


def test_a_format_that_the_manual_lacks_is_refused():
    result = verify("xlsx")
    assert (result.exit_code, "not a format" in result.stderr) == (2, True)


@pytest.mark.usefixtures("pango")
def test_the_manual_holds_every_case(verification, monkeypatch):
    monkeypatch.setattr(run, "verify", lambda *_: verification)
    result = cli("verify", "-o", "filed", "--format", "pdf,json")
    assert (result.exit_code, f"PASS: {verification.tally}" in result.stdout) == (0, True)
    pages = [" ".join(page.extract_text().split()) for page in PdfReader("filed/verification.pdf").pages]
    assert all(word in pages[0] for word in (__version__, platform.python_version(), "numpy", "PASS"))
    text = " ".join(pages[2:])
    assert [each.case.title for each in verification.cases if each.case.title not in text] == []
    assert text.count("PASS") > len(verification.compared)
    assert not set("${}") & set(text)

    cases = json.loads(Path("filed/verification.json").read_bytes())["cases"]
    assert sum(len(each["values"]) for each in cases) == len(verification.compared)
    for case in cases:
        for given in case["inputs"] * (case["runner"] == "job"):
            Job.model_validate(given)


def test_the_command_line_does_not_load_the_cases_until_asked():
    code = "import sys, clt_design.cli; sys.exit('clt_design.verification' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0

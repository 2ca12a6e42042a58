"""When the machine fails, no command passes that off as a verdict on a design."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import tomli_w

from geoopt.analyses import runner
from geoopt.analyses.decisions import limit_state, sweep
from geoopt.analyses.simulation import simulate
from geoopt.cli.encoding import spelled_out
from tests.support import FILL, FIRM, GEOGRID, GRAVITY, ROOT, SAND, command

SEARCHED = GEOGRID | {"design": GEOGRID["design"] | {"length": {"choices": [3.0, 4.0]}, "upper_depth": 0}}


@pytest.fixture
def walls(tmp_path):
    soils = {"retained": SAND, "fill": FILL, "foundation": FIRM}
    soil = {role: values | {"modulus": 30000} for role, values in soils.items()}
    study = {"site": {"height": 3.0}, "soil": soil, "structure": {"dear": GRAVITY, "cheap": SEARCHED}}
    (tmp_path / "walls.toml").write_text(tomli_w.dumps(study))
    return tmp_path / "walls.toml"


def out_of_memory(*_):
    raise MemoryError


@pytest.fixture
def broken_search(monkeypatch):
    searched = runner.searched
    monkeypatch.setattr(
        runner, "searched", lambda s, *rest: (out_of_memory if s.name == "cheap" else searched)(s, *rest)
    )


@pytest.mark.parametrize(
    "arguments",
    [
        "optimise",
        "compare --heights 2.5,3",
        "sweep --vary site.surcharge=10,20",
        "sweep --vary site.surcharge=10,20 --fixed",
        "pareto",
        "sensitivity",
        "methods",
        "simulate --only cheap",
    ],
)
def test_a_search_that_breaks_marks_the_answer_incomplete(cli, walls, broken_search, arguments):
    name, *options = arguments.split()
    ran = cli(name, walls, *options, "--jobs", 1, "--out", "out")
    text = Path("out/result.json").read_text()
    result = json.loads(text)
    assert (ran.status, result["complete"]) == (3, False)
    assert "not-applicable" not in text and "MemoryError" in result["warnings"][0]
    for shown in (
        result["warnings"][0],
        ran.out,
        ran.err,
        Path("out/report.html").read_text(encoding="utf-8"),
    ):
        assert "This result is incomplete" in shown


def test_the_searches_that_finished_are_kept_and_the_broken_one_is_not_stored(cli, walls, monkeypatch):
    arguments = ("optimise", walls, "--jobs", 1, "--json", "--storage", "runs.log")
    with monkeypatch.context() as patch:
        patch.setattr(
            runner,
            "searched",
            lambda s, *rest, real=runner.searched: real(s, *rest) if s.name == "dear" else 1 / 0,
        )
        first = json.loads(cli(*arguments).out)
    second = json.loads(cli(*arguments).out)
    assert [(r["name"], r["status"]) for r in first["results"]] == [("dear", "valid"), ("cheap", "error")]
    assert [(r["name"], r["status"]) for r in second["results"]] == [("cheap", "valid"), ("dear", "valid")]
    assert second["complete"]


@pytest.mark.parametrize(
    ("module", "function", "arguments"),
    [
        (simulate, "solved", "simulate"),
        (limit_state, "closed_form_checks", "sensitivity --set uncertainty={} --samples 100"),
    ],
)
def test_other_work_that_breaks_keeps_the_design(cli, walls, monkeypatch, module, function, arguments):
    real, calls = getattr(module, function), []

    def failing(*given):
        calls.append(given)
        return real(*given) if module is limit_state and len(calls) == 1 else out_of_memory()

    monkeypatch.setattr(module, function, failing)
    name, *options = arguments.split()
    ran = cli(name, walls, *options, "--only", "dear", "--jobs", 1, "--json")
    result = json.loads(ran.out)
    assert (ran.status, result["complete"], result.get("reliability")) == (3, False, None)
    assert result["results"][0]["design"]["base_width"] == GRAVITY["design"]["base_width"]


def test_a_held_design_whose_check_breaks_is_not_a_gap(cli, walls, monkeypatch):
    real = sweep.check_structure
    monkeypatch.setattr(
        sweep, "check_structure", lambda s: out_of_memory() if s.brief.inputs.site.surcharge == 5 else real(s)
    )
    ran = cli(
        "sweep", walls, "--vary", "site.surcharge=5,10", "--fixed", "--only", "dear", "--jobs", 1, "--json"
    )
    statuses = [point["results"][0]["status"] for point in json.loads(ran.out)["points"]]
    assert (ran.status, statuses) == (3, ["error", "valid"])


def test_a_crash_has_a_status_of_its_own(cli, walls, monkeypatch):
    monkeypatch.setattr("geoopt.analyses.optimise.assess", out_of_memory)
    ran = cli("check", walls)
    assert (ran.status, ran.out) == (4, "")
    assert "MemoryError" in ran.err and "Traceback" not in ran.err


def test_a_narrow_encoding_keeps_each_sign(walls):
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    shown = subprocess.check_output(command("check", "--detail", walls), cwd=ROOT, env=environment).decode(
        "cp1252"
    )
    assert ">=" in shown and "<=" in shown and "?" not in shown
    assert spelled_out("φ′ ≥ 30°, Δ, m³, opção", "ascii") == "phi' >= 30 deg, Delta, m3, opcao"


@pytest.mark.skipif(sys.platform == "win32", reason="there a user always has a cache folder")
def test_an_install_with_nowhere_to_write_runs(tmp_path):
    """A file in the place of each folder stops even root."""
    shutil.copytree(ROOT / "geoopt", tmp_path / "geoopt", ignore=shutil.ignore_patterns("__pycache__"))
    for blocked in ("geoopt/slip/__pycache__", "geoopt/fem/__pycache__", "home"):
        (tmp_path / blocked).touch()
    code = "import geoopt.fem.plasticity, geoopt.slip.descent as c; print(c.descend.stats.cache_path)"
    environment = {"HOME": str(tmp_path / "home"), "TMPDIR": str(tmp_path)}
    place = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, env=environment, text=True)
    assert Path(place).parent == tmp_path / f"geoopt-cache-{os.getuid()}"
    assert Path(place).parent.stat().st_mode & 0o777 == 0o700

"""The four commands: what they refuse, print and write."""

import csv
import json

import pytest
import tomli_w

from tests.decisions.sites import GRAVITY, SOILS
from tests.report.browser import visit
from tests.support import FIRM

NAME = "<b>{wall}</b> $1$"
FOOTING = {"footing": {"load": 60, "shape": "strip"}, "soil": {"foundation": FIRM}}


@pytest.fixture
def study(tmp_path):
    def write(name="wall"):
        data = {"site": {"height": 2.0}, "soil": SOILS, "structure": {name: GRAVITY}}
        (tmp_path / "s.toml").write_text(tomli_w.dumps(data))
        return "s.toml"

    return write


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("compare --heights 2:10", "FROM:TO:STEP"),
        ("compare --heights 10:2:1", "empty range"),
        ("compare --heights 2:10:0", "step above 0"),
        ("compare --heights 0:4:1", "outside its range"),
        ("compare --heights 2,nan", "finite"),
        ("compare --heights 2:10:1e-9", "limit of 10,000"),
        ("sweep --vary site.height", "PATH=VALUES"),
        ("sweep --vary site.hieght=2,3", "did you mean height?"),
        ("sweep --vary title=2,3", "not a number"),
        ("sweep --vary soil.retained=2,3", "not a number"),
        ("sweep --vary footing.load=2,3", "no table footing"),
        ("sweep --vary soil.retained[1].cohesion=2,3", "list of 1"),
        ("sweep --vary soil.retained.friction_angle=30,95", "outside its range"),
        ("sweep --vary prices_override.geogird-50=2,3", "did you mean geogrid-50?"),
        ("sweep --vary prices_override.geogrid-50=-2,3", "outside its range"),
        ("sweep --vary rules.required.slidng=2,3", "did you mean sliding?"),
        ("sweep --vary structure.wal.unit_weight=20", "did you mean wall?"),
        ("sweep --vary structure.wall.design.tow=0.2", "did you mean toe?"),
        ("sweep --vary site.backslope=35,40", "every point is refused"),
        ("sweep --vary site.height=2 --vary site.height=3", "twice"),
        ("sweep --vary site.height=1:9:0.01 --vary site.surcharge=0:99:1", "limit of 10,000"),
        ("pareto --safety globl", "did you mean global?"),
        ("sensitivity --samples 500", "without an [uncertainty] table"),
        ("sensitivity --set uncertainty={} --samples 5", "from 100 to"),
        ("sensitivity --set uncertainty.site.surcharge.distribution=cauchy", '"lognormal"'),
        ("sensitivity --set uncertainty.site.surcharge=20", "at most 1"),
        ("sensitivity --set uncertainty.site.surchage=0.2", "did you mean surcharge?"),
        ("sensitivity --set uncertainty.site.surcharge.cov=0.2", "variation = 0.1"),
        ("sensitivity --set uncertainty.soil.retained.cohesion=0.2", "needs a mean"),
        ("sensitivity --set uncertainty.site.height.distribution=normal", "no default"),
        ("sensitivity --set uncertainty.rules.margin=0.1", "cannot scatter"),
    ],
)
def test_bad_input_is_refused_before_any_work(cli, study, tmp_path, arguments, message):
    command, *options = arguments.split()
    ran = cli(command, study(), *options, "--out", "out", "--storage", "kept.log")
    assert (ran.status, ran.out) == (2, "")
    assert message in ran.err and "searching" not in ran.err
    assert [path.name for path in tmp_path.iterdir()] == ["s.toml"]


def test_a_footing_has_no_height_but_can_be_swept(cli, tmp_path):
    structure = {"type": "geocell-footing", "design": {"product": "none"}}
    (tmp_path / "f.toml").write_text(tomli_w.dumps(FOOTING | {"structure": {"it": structure}}))
    assert "no height" in cli("compare", "f.toml", "--heights", "2,3").err
    ran = cli("sweep", "f.toml", "--vary", "footing.load=200,600", "--json", "--jobs", 1)
    light, heavy = (point["results"][0]["design"]["width"] for point in json.loads(ran.out)["points"])
    assert light < heavy


def test_a_command_prints_its_table_and_writes_its_files(cli, study, tmp_path):
    ran = cli("compare", study(NAME), "--heights", "2,9", "--jobs", 1, "--out", "out")
    assert ran.status == 0 and "[2/2]" in ran.err and "no valid design" in ran.out
    result = json.loads((tmp_path / "out/result.json").read_text())
    rows = list(csv.DictReader((tmp_path / "out/result.csv").read_text().splitlines()))
    assert [(row["site.height"], row["name"]) for row in rows] == [("2.0", NAME), ("9.0", NAME)]
    assert float(rows[0]["cost"]) == result["points"][0]["results"][0]["cost"]
    assert f"{float(rows[0]['cost']):,.2f}" in ran.out


def test_no_valid_design_at_any_point_exits_1(cli, study):
    assert cli("compare", study(), "--heights", "9", "--jobs", 1, "--out", "out").status == 1


@pytest.mark.parametrize(
    ("name", "charts", "words"),
    [
        ("comparison", 6, "from gravity to geogrid between 1 m and 3 m"),
        ("fronts", 2, "The cheapest valid design is gravity"),
        ("heat_map", 1, "the slope cannot stand"),
        ("held", 1, "fails sliding"),
        ("sensitivities", 2, "reliability index"),
    ],
)
def test_each_report_draws_its_charts_offline(request, tmp_path, name, charts, words):
    answer = request.getfixturevalue(name)
    written = [path.name for path in answer.save(tmp_path)]
    assert written == ["result.json", "report.html", "result.csv", "result.xlsx"]
    seen = visit(tmp_path / "report.html")
    assert (seen.errors, seen.requests, seen.charts) == ([], [], charts)
    assert words in seen.text
    assert answer.figure(lang="pt").data and list(answer._summary())

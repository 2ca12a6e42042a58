import json
import subprocess
import sys
from pathlib import Path

import pytest
import tomli_w

import geoopt
from tests.support import FILL, FIRM, GEOGRID, GRAVITY, ROOT, SAND, run

OPEN = GEOGRID | {"design": GEOGRID["design"] | {"length": {"min": 3.0, "max": 4.0}, "upper_depth": 0}}


@pytest.fixture
def wall(tmp_path):
    soil = {"retained": SAND, "fill": FILL, "foundation": FIRM}
    study = {"site": {"height": 3.0}, "soil": soil, "structure": {"heavy": GRAVITY, "light": OPEN}}
    (tmp_path / "wall.toml").write_text(tomli_w.dumps(study))
    return tmp_path / "wall.toml"


def statuses(ran):
    return [(result["name"], result["status"]) for result in json.loads(ran.out)["results"]]


def test_the_main_job_ranks_proved_walls(tmp_path):
    ran = run("optimise", ROOT / "studies/viaduct-approach.toml", "--json", "--out", tmp_path / "out")
    assert ran.returncode == 0, ran.stderr
    results = json.loads(ran.stdout)["results"]
    assert {"gravity-wall", "geosynthetic-wall", "strip-wall"} <= {result["type"] for result in results}
    assert all(result["status"] == "valid" and result["search"]["proved"] for result in results)
    assert [result["cost"] for result in results] == sorted(result["cost"] for result in results)
    assert (tmp_path / "out/result.json").read_text() == ran.stdout
    assert "Viaduct approach" in (tmp_path / "out/report.html").read_text(encoding="utf-8")
    assert "finished" in ran.stderr


def test_the_command_and_python_agree(cli, wall):
    ran = cli("optimize", wall, "--json", "--jobs", 1, "--set", "site.surcharge=15")
    answer = geoopt.optimize(geoopt.load(wall, {"site.surcharge": 15}), jobs=1)
    assert json.loads(ran.out) == answer.to_dict()
    assert statuses(ran) == [("light", "valid"), ("heavy", "valid")]
    assert answer.to_frame()["name"].tolist() == ["light", "heavy"]
    assert answer.figure().data
    assert list(Path.cwd().iterdir()) == [wall]


def test_the_terminal_shows_each_structure_and_its_checks(cli, wall):
    brief, full = (cli("optimise", wall, "--jobs", 1, *more) for more in ([], ["--detail"]))
    assert (brief.status, full.status) == (0, 0)
    assert all(word in brief.out for word in ("heavy", "light", "proved", "settlement"))
    assert ("Total" in brief.out, full.out.count("Total"), full.out.count("overturning")) == (False, 2, 2)


def test_check_names_the_open_variables(cli, wall):
    ran = cli("check", wall, "--json")
    assert (ran.status, statuses(ran)) == (0, [("heavy", "valid"), ("light", "not-applicable")])
    assert "length" in json.loads(ran.out)["results"][1]["reason"]


def test_a_failing_design_fails_check_but_not_a_search_with_another_answer(cli, wall):
    narrow = ("--set", "structure.heavy.design.base_width=2.4", "--jobs", 1)
    assert cli("check", wall, *narrow).status == 1
    assert cli("optimise", wall, *narrow).status == 0
    assert cli("optimise", wall, *narrow, "--only", "heavy").status == 1


def test_no_valid_design_exits_1_with_the_nearest_miss(cli, wall):
    ran = cli("optimise", wall, "--json", "--only", "light", "--set", "site.space_behind=2")
    assert (ran.status, statuses(ran)) == (1, [("light", "no-valid-design")])
    assert "site.space_behind" in json.loads(ran.out)["results"][0]["reason"]


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (("--set", "soil.retained.unit_weight=1904"), "soil.retained.unit_weight"),
        (("--set", "site.hieght=3"), "did you mean height"),
        (("--set", "site.height"), "PATH=VALUE"),
        (("--only", "ligth"), "did you mean light"),
        (("--jobs", 0), "jobs"),
        (("--seed", -1), "seed"),
        (("--lang", "fr"), "lang"),
        (("--time-limit", 0), "time_limit"),
        (("--jobs", 2, "--scheduler", "unused"), "jobs has no use"),
    ],
)
def test_bad_input_exits_2_and_leaves_earlier_output(cli, wall, arguments, named):
    Path("out").mkdir()
    Path("out/result.json").write_text("earlier")
    ran = cli("optimise", wall, "--out", "out", *arguments)
    assert (ran.status, ran.out) == (2, "")
    assert named in ran.err
    assert [file.read_text() for file in Path("out").iterdir()] == ["earlier"]


def test_an_out_that_is_a_file_is_refused_before_the_search(cli, wall):
    ran = cli("optimise", wall, "--out", wall)
    assert ran.status == 2
    assert "searching" not in ran.err


def test_a_new_section_runs(cli):
    assert cli("new", "section", "--out", ".").status == 0
    ran = cli("slope", "section.toml", "--json", "--method", "spencer")
    assert ran.status == 0
    assert json.loads(ran.out)["method"] == "spencer"
    assert cli("optimise", "section.toml").status == 2


def test_new_never_overwrites(cli):
    Path("strip-wall.toml").write_text("mine")
    assert cli("new", "strip-wall", "--out", ".").status == 2
    assert Path("strip-wall.toml").read_text() == "mine"
    assert "did you mean strip-wall" in cli("new", "strips-wall").err


def test_help_imports_nothing_heavy():
    code = "import sys, geoopt.cli; print({'numpy', 'pydantic', 'optuna'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True) == "set()\n"


def test_a_check_imports_only_what_it_uses(wall):
    geoopt.check(wall, only="heavy")  # compiling needs more
    command = [sys.executable, "-X", "importtime", "-m", "geoopt", "check", wall, "--only", "heavy"]
    ran = subprocess.run(command, cwd=ROOT, text=True, capture_output=True)
    imported = {line.rpartition("|")[2].strip() for line in ran.stderr.splitlines()}
    assert ran.returncode == 0 and "numba" in imported
    libraries = "docx ezdxf jinja2 joblib openpyxl optuna pandas pint plotly scipy.linalg sqlalchemy"
    assert not imported & {*libraries.split(), "geoopt.structures.nailed.layout"}


@pytest.mark.parametrize("file", sorted(ROOT.glob("studies/**/*.toml")), ids=lambda file: file.stem)
def test_each_shipped_study_loads(file):
    assert isinstance(geoopt.load(file), geoopt.Section if file.parent.name == "sections" else geoopt.Study)

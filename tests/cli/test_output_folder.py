"""An output folder is all old or all new."""

import errno
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import geoopt
from geoopt.files.writing import write_files
from tests.support import GEOGRID, GRAVITY, study

NAMES = ["result.json", "report.html", "bill.xlsx", "it.svg"]


def held(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def listed(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*")}


@pytest.fixture(scope="module")
def two_walls():
    return study(GEOGRID, {"structure.opção 2": GRAVITY})


@pytest.mark.parametrize("failure", [PermissionError(errno.EACCES, "In use"), KeyboardInterrupt()])
@pytest.mark.parametrize("step", range(2 * len(NAMES)))
def test_a_failure_at_any_step_leaves_the_old_files(tmp_path, monkeypatch, step, failure):
    write_files(tmp_path, dict.fromkeys(NAMES, "old"))
    before, replace, seen = held(tmp_path), os.replace, []

    def failing(source, target):
        seen.append(set(held(tmp_path).values()))
        if len(seen) == step + 1:
            raise failure
        replace(source, target)

    monkeypatch.setattr(os, "replace", failing)
    with pytest.raises((geoopt.InputError, KeyboardInterrupt)):
        write_files(tmp_path, dict.fromkeys(NAMES, "new"))
    assert (held(tmp_path), listed(tmp_path)) == (before, set(NAMES))
    assert max(map(len, seen)) == 1, "a kill at some step would have left a mixed folder"


def test_the_file_in_the_way_is_named(tmp_path):
    write_files(tmp_path, dict.fromkeys(NAMES[:2], "old"))
    (tmp_path / "bill.xlsx").mkdir()
    with pytest.raises(geoopt.InputError, match=r"bill\.xlsx: cannot be replaced.*close it"):
        write_files(tmp_path, dict.fromkeys(NAMES, "new"))
    assert set(held(tmp_path).values()) == {b"old"}


def test_writers_of_one_folder_take_turns(tmp_path):
    with ThreadPoolExecutor(4) as pool:
        for _ in range(10):
            list(pool.map(lambda text: write_files(tmp_path, dict.fromkeys(NAMES, text)), "abcd"))
            assert (len(set(held(tmp_path).values())), listed(tmp_path)) == (1, set(NAMES))


def test_no_file_of_an_earlier_run_passes_for_the_new_result(tmp_path, two_walls):
    own = {"notes.txt", "site.dxf"}
    for name in own:
        (tmp_path / name).write_text("mine")
    swept = geoopt.sweep(two_walls, {"site.surcharge": [20]}, jobs=1)
    for answer in (
        geoopt.check(two_walls),
        geoopt.check(two_walls, only="it"),
        swept,
        geoopt.methods(two_walls),
    ):
        written = answer.save(tmp_path, lang="pt")
        assert listed(tmp_path) == own | {path.name for path in written}


def test_a_stale_file_that_was_edited_is_set_aside(tmp_path, two_walls):
    geoopt.check(two_walls).save(tmp_path)
    (tmp_path / "opcao-2.dxf").write_text("with my details")
    geoopt.check(two_walls, only="it").save(tmp_path)
    assert [path.relative_to(tmp_path) for path in tmp_path.rglob("opcao*")] == [Path("earlier/opcao-2.dxf")]
    assert (tmp_path / "earlier/opcao-2.dxf").read_text() == "with my details"

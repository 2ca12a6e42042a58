"""The tutorial in each language, as a reader would follow it."""

import re
import shlex

import pytest

from tests.docs.tutorial import PAGES, blocks, study_text


def commands(lang):
    return {shlex.split(block)[1]: shlex.split(block)[1:] for block in blocks(lang, "sh")}


@pytest.mark.parametrize("lang", PAGES)
def test_the_four_lines_pasted_at_the_end_make_a_valid_design(lang, cli, tmp_path):
    assert cli(*commands(lang)["new"]).status == 0
    starter = (tmp_path / "geosynthetic-wall.toml").read_text(encoding="utf-8")
    named = re.findall(r"`(\[structure\..+?\])`", PAGES[lang].read_text(encoding="utf-8"))
    assert named == re.findall(r"^\[structure\..+\]", starter, re.M)

    check = commands(lang)["check"]
    (tmp_path / check[1]).write_text(study_text(lang, with_design=True), encoding="utf-8")
    ran = cli(*check)
    assert ran.status == 0, ran.err

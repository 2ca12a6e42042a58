import io
import re
from xml.etree import ElementTree

import ezdxf
import pytest

import geoopt
from geoopt.report.exports import ranking_files
from geoopt.report.language import language_of
from geoopt.report.pages import ranking_page
from tests.contract.case import FILES, case_named
from tests.report.answers import words


@pytest.mark.parametrize("name", [file.stem for file in FILES])
def test_each_type_is_drawn_and_worked_out(name):
    case, language = case_named(name), language_of("en")
    ranked = geoopt.check(case.study.changed({"structure.it.design": case.optimum["design"]}))._ranked
    (result,), files = ranked.results, ranking_files(ranked, language)
    document = ezdxf.read(io.StringIO(files["it.dxf"].decode()))
    assert not document.audit().errors
    assert len(document.modelspace().query("DIMENSION")) >= 2
    assert len(document.modelspace().query('*[layer=="REINFORCEMENT"]')) == len(result.outline.reinforcement)
    legend = " ".join(ElementTree.fromstring(files["it.svg"]).itertext())
    assert all(part.label in legend for part in (*result.outline.shapes, *result.outline.reinforcement))
    assert all(line.measured and line.code and line.origin for line in result.bill)
    text = words(ranking_page(ranked, language))
    assert all(side in text for check in result.checks for side in re.split(" [≤≥] ", check.formula))

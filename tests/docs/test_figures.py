"""The docs' figures are those last computed, from what still holds."""

import re

from tests.docs import glossary, stamps
from tests.docs.examples import EXAMPLES, study
from tests.docs.figures import QUOTE, REMEDY, filled, known, recorded
from tests.docs.markdown import pages
from tests.docs.stamps import stamp
from tests.pins.pins import pinned


def test_every_example_rests_on_what_it_was_run_with():
    stamped = {name: entry["stamp"] for name, entry in recorded().items()}
    stale = [name for name, example in EXAMPLES.items() if stamp(example.studies()) != stamped.get(name)]
    assert not stale, REMEDY.format(" ".join(stale))


def test_the_pages_quote_the_recorded_figures():
    figures, texts = known(), {page: page.read_text(encoding="utf-8") for page in pages()}
    assert not [page.name for page, text in texts.items() if filled(text, figures) != text], REMEDY.format(
        "pages"
    )
    assert {name for text in texts.values() for name, _ in QUOTE.findall(text)} == set(figures)


def test_no_figure_within_a_sentence_starts_a_line():
    """Markdown would take the whole line for HTML."""
    assert not [page.name for page in pages() if re.search(r"^<!--=[^>]+>.", page.read_text("utf-8"), re.M)]


def test_a_stale_figure_is_rewritten_in_place():
    text = "It has <!--=cut.nails-->39.7<!--/--> m.\n\n<!--=cut.table--><!--/-->"
    fresh = filled(text, {"cut.nails": "43.6", "cut.table": "| a |\n| b |"})
    assert fresh == "It has <!--=cut.nails-->43.6<!--/--> m.\n\n<!--=cut.table-->\n| a |\n| b |\n<!--/-->"


def test_a_stamp_changes_with_an_input_a_grid_and_a_pin(monkeypatch):
    changes = [{}, {"site.surcharge": 5}, {"structure.optimised.design.dip": 15}]
    found = {stamp([study("hospital-cut", change)]) for change in changes}
    monkeypatch.setattr(stamps, "pinned", lambda name: pinned(name) | {"cost": 1.0})
    assert len(found | {stamp([study("hospital-cut")])}) == 4


def test_the_glossary_is_current():
    assert glossary.PAGE.read_text(encoding="utf-8") == glossary.page(), REMEDY.format("pages")

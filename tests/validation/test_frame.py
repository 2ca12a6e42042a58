"""The validation frame itself: a check that cannot fail would prove nothing."""

from dataclasses import replace
from types import SimpleNamespace

import pytest

from tests.validation import document
from tests.validation.comparison import Comparison
from tests.validation.markdown import changed_lines, page, rows_of
from tests.validation.verdicts import tally

FIGURE = Comparison("dam", "Author (1990)", "Sliding factor", reference=2.0, computed=2.01, tolerance=0.01)


def topic(*comparisons, **attributes):
    return SimpleNamespace(**{"TITLE": "Dams", "comparisons": lambda: iter(comparisons)} | attributes)


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        ({"computed": 2.03}, "should reproduce"),
        ({"computed": float("nan")}, "should reproduce"),
        ({"reproduces": False, "note": "A misprint."}, "but agrees"),
        ({"reproduces": False, "computed": 3.0}, "no reason"),
    ],
)
def test_a_false_claim_is_a_fault(changes, fault):
    assert fault in replace(FIGURE, **changes).fault


@pytest.mark.parametrize(
    "changes",
    [{}, {"computed": 2.04, "absolute": 0.05}, {"reproduces": False, "computed": 3.0, "note": "A misprint."}],
)
def test_a_true_claim_is_no_fault(changes):
    assert not replace(FIGURE, **changes).fault


@pytest.mark.parametrize(
    ("changes", "stale"),
    [
        ({"computed": 2.0111}, False),
        ({"computed": 2.015}, True),
        ({"reference": 2.001}, True),
        ({"standing": "recalculated"}, True),
        ({"tolerance": 0.02}, True),
        ({"note": "Dry."}, True),
        ({"source": "Author (1991)"}, True),
    ],
)
def test_a_page_is_stale_for_anything_but_noise(changes, stale):
    stored, fresh = (page(topic(), [item]) for item in (FIGURE, replace(FIGURE, **changes)))
    assert stored != fresh
    assert bool(changed_lines(stored, fresh)) is stale


def test_a_page_gives_the_figures_and_the_reason():
    wrong = replace(FIGURE, computed=1.5, reproduces=False, note="A misprint.")
    text = page(topic(INTRO="All dry."), [FIGURE, wrong])
    assert "All dry." in text
    assert "| Sliding factor | 2 | published | 2.010 | +0.5 % | 1 % | yes |" in text
    assert "| 1.500 | -25.0 % | 1 % | **no** | 1 |\n\n1. A misprint." in text


def test_only_printed_figures_count_as_published():
    wrong = replace(FIGURE, computed=1.5, reproduces=False, note="A misprint.")
    others = [replace(FIGURE, standing=one) for one in ("recalculated", "recalled", "inferred", "own")]
    assert tally(rows_of(page(topic(), [FIGURE, wrong, *others]))) == ["1 of 2", "1 of 1", "3 of 3"]


def test_the_generator_keeps_slow_and_faulty_pages(tmp_path, monkeypatch):
    topics = {"quick": topic(FIGURE), "slow": topic(FIGURE, TITLE="Meshes", SLOW=True)}
    monkeypatch.setattr(document, "topic_names", lambda: list(topics))
    monkeypatch.setattr(document, "topic_named", topics.get)
    monkeypatch.setattr(document, "FOLDER", tmp_path)

    def written(computed, *names):
        for item in topics.values():
            item.comparisons = lambda: [replace(FIGURE, computed=computed)]
        faults = document.write(names)
        return {name for name in topics if f"| {computed:.3f} |" in document.stored(name)}, len(faults)

    assert written(2.001) == ({"quick", "slow"}, 0)
    assert written(2.002) == ({"quick"}, 0)
    assert written(2.003, "slow") == ({"slow"}, 0)
    assert written(9.0, "quick") == (set(), 1)

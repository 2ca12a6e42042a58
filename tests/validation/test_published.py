"""Every validation module against its reference figures, and against its page in docs/validation/."""

import pytest

from tests.validation.document import stored
from tests.validation.markdown import changed_lines, opening, page
from tests.validation.topics import is_slow, topic_named, topic_names


@pytest.fixture(scope="module", params=topic_names())
def name(request):
    return request.param


@pytest.fixture(scope="module")
def comparisons(name):
    """None for a slow topic."""
    topic = topic_named(name)
    return None if is_slow(topic) else list(topic.comparisons())


def test_published_figures(name, comparisons):
    if comparisons is None:
        pytest.skip(f"slow; python -m tests.validation.document {name} checks it")
    assert comparisons
    faults = [item.fault for item in comparisons if item.fault]
    assert not faults, "\n".join(faults)


def test_page_is_current(name, comparisons):
    topic, text = topic_named(name), stored(name)
    remedy = f"its page is out of date; run python -m tests.validation.document {name}"
    assert text.startswith(opening(topic)), remedy
    if comparisons is not None:
        assert changed_lines(text, page(topic, comparisons))[:3] == [], remedy

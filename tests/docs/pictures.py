"""The product's own charts and report, as pictures for the docs."""

import re
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import unquote

from tests.docs.markdown import DOCS
from tests.report.browser import opened

WIDTH = 760
AS_SVG = f"Plotly.toImage('chart', {{format: 'svg', width: {WIDTH}, height: null}})"


def draw(figure, name):
    with TemporaryDirectory() as folder:
        figure.write_html(page := Path(folder) / "chart.html", div_id="chart")
        with opened(page, WIDTH) as (shown, _):
            shown.wait_for_selector(".main-svg")
            svg = unquote(shown.evaluate(AS_SVG).partition(",")[2])
    # plotly's random ids would change the file on every run.
    svg = re.sub(r" trace[0-9a-f]{6}\b", "", svg.replace(re.search(r'id="defs-(\w+)"', svg)[1], ""))
    (DOCS / "charts" / f"{name}.svg").write_text(svg + "\n", encoding="utf-8")


def photograph(answer, path):
    """The top of the answer's report."""
    with TemporaryDirectory() as folder:
        answer.save(folder)
        with opened(Path(folder) / "report.html", 1100) as (shown, _):
            shown.screenshot(path=path, full_page=True, clip={"x": 0, "y": 0, "width": 1100, "height": 1210})

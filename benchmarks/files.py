"""Writing every file of `--out` for five structures, once the search has ended."""

import tempfile
import time

import geoopt
from benchmarks.measure import STUDIES, median_seconds, print_table, seconds, verdict

MOST_SECONDS = 3


def run() -> None:
    ranking = geoopt.optimise(STUDIES / "road-cut.toml")

    def row(lang: str) -> list[object]:
        with tempfile.TemporaryDirectory() as folder:
            written = []
            start = time.process_time()
            first = seconds(lambda: written.extend(ranking.save(folder, lang=lang)))
            processor = time.process_time() - start
            later = median_seconds(lambda: ranking.save(folder, lang=lang), 5)
        target = verdict(f"{MOST_SECONDS} s", first < MOST_SECONDS)
        return [lang, len(written), f"{first:.2f}", f"{processor:.2f}", f"{later:.2f}", target]

    # The first row's first run also imports the libraries, as a command does.
    columns = ["Language", "Files", "First run (s)", "Its CPU (s)", "Later runs (s)", "Target"]
    print_table(columns, map(row, ("pt", "en")))

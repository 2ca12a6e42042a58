import math
import re
import tempfile

from rich.console import Console

import geoopt
from geoopt.api.progress import SECONDS_BETWEEN_LINES, _Log, _Screen
from geoopt.report.language import language_of
from geoopt.search.bulletins import ENDED, Bulletin, bulletin_board
from tests.report.answers import GEOGRID, changed, study

SMALL = changed(GEOGRID, length={"choices": [3.5, 4.0]}, upper_depth=0)


def test_workers_tell_their_phase_and_their_best_cost(capfd):
    answer = geoopt.optimise(study({"one": SMALL, "two": SMALL}), jobs=2, progress=True)
    log, cost = capfd.readouterr().err, answer.to_dict()["results"][0]["cost"]
    for name in ("one", "two"):
        news = re.search(rf"{name}: proving; best cost so far ([\d,.]*\d)", log)
        assert float(news[1].replace(",", "")) >= round(cost, 2)
        assert news.start() < log.index(f"finished {name}")


def test_a_proof_is_told_even_after_slow_trials_broke_a_silence(capsys):
    log = _Log(language_of("en"))
    log.written_at -= 2 * SECONDS_BETWEEN_LINES
    for phase in ("trials", "proof", "proof"):
        log.hear(Bulletin("one", phase, math.inf, 0), [])
    assert ["proving" in line for line in capsys.readouterr().err.splitlines()] == [False, True]


def test_a_terminal_has_a_line_for_each_search_under_way():
    console = Console(width=100)
    screen = _Screen(console, language_of("pt"))
    with bulletin_board(screen.hear) as board:
        first, second, third = map(board.poster, ["a [bold]\x1b", "b", "c"])
        first("trials", math.inf, 0)
        second("proof", 1234.5, 1000)
        third("proof", 5, 0)
        third(ENDED, math.inf, 0)
        board.read()
    with console.capture() as shown:
        console.print(screen)
    assert [line.strip() for line in shown.get().splitlines()[1:]] == [
        "a [bold] : testando projetos",
        "b: provando o ótimo; menor custo até agora 1.234,50; nenhum abaixo de 1.000,00",
    ]


def test_a_search_needs_no_temporary_folder(monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "absent"))
    answer = geoopt.optimise(study({"one": SMALL}), jobs=1, progress=True)
    assert answer.to_dict()["results"][0]["status"] == "valid"

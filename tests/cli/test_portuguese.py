"""With `--lang pt`, errors, help and progress are in Portuguese too."""

import json
import re
from pathlib import Path

import pytest

import geoopt
from geoopt.library_messages import MESSAGES, recognised
from geoopt.report.language import language_of
from geoopt.text import say
from tests.report.wording import command_contexts

ENGLISH = re.compile(r"\b(the|is|of|and|or|to|must|not|for|with|[Ii]nvalid|Usage|Error|degrees|after)\b")
WALL = geoopt.new("gravity-wall", lang="pt")
SMALL = ["--jobs", "1", "--set", "site.height=1.5"]


@pytest.fixture
def study(cli):
    Path("muro.toml").write_text(WALL, encoding="utf-8")
    return "muro.toml"


@pytest.mark.parametrize(
    "words", [context.command_path.split()[1:] for context in command_contexts()], ids=str
)
def test_the_help_of_each_command(cli, words):
    english, portuguese = cli(*words, "--help"), cli(*words, "--help", "--lang", "pt")
    assert (english.status, portuguese.status) == (0, 0)
    assert portuguese.out.startswith(f"Uso: {' '.join(['geoopt', *words])} [OPÇÕES]")
    assert ENGLISH.findall(portuguese.out) == []
    assert re.findall(r"--[\w-]+", portuguese.out) == re.findall(r"--[\w-]+", english.out)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("optimise", "Falta o argumento 'ESTUDO'."),
        ("compare muro.toml", "Falta a opção '--heights'."),
        ("otimizar", "O comando 'otimizar' não existe."),
        ("check muro.toml --saida r", "A opção --saida não existe"),
        ("check muro.toml --jobs dois", "número inteiro"),
        ("optimise muro.toml --time-limit 0,5", "ponto decimal"),
        ("check muro.toml outro", "a mais (outro)"),
        ("check muro.toml --json=1", "não aceita valor"),
        ("check nada.toml", "nada.toml: não foi possível ler: o arquivo ou a pasta não existe."),
        ("check muro.toml --set site.height=-1.5", "site.height = -1.5 deve ser no mínimo 0,3 m."),
        ("check muro.toml --set site.works=corte", 'deve ser "fill" ou "cut".'),
        ("check muro.toml --set site.heigth=2", "site.heigth; você quis dizer height?"),
        ("check muro.toml --set soil.retained.friction_angle=90", "55 graus."),
        (
            "check muro.toml --set soil.retained.saturated_unit_weight=12.5",
            "= 12.5 é menor que unit_weight = 18;",
        ),
        ("check muro.toml --set structure.gravidade.design.toe=-0.5", "= -0.5 deve ser um número de 0 a "),
        ("check muro.toml --set site.height=2kPa", "tem unidade de outra grandeza"),
        ("sweep muro.toml --vary site.height=0.1,0.2", "site.height = 0.1 está fora da sua faixa, de 0,3 a "),
    ],
)
def test_bad_input(cli, study, arguments, said):
    ran = cli("--lang=pt", *arguments.split())
    assert ran.status == 2
    assert said in ran.err
    assert ENGLISH.findall(ran.err) == []


@pytest.mark.parametrize(
    "line", ["a = [1", "[site", "[[a]", "= 1", "a 1", "a = {b = 1", 'a = "b', "a = 1 2", "a ="]
)
def test_what_the_toml_parser_says(cli, line):
    Path("a.toml").write_text(line)
    said = cli("check", "a.toml", "--lang", "pt").err
    assert "não é TOML válido" in said
    assert not re.search("Invalid|Expected|Unclosed|Unterminated", said)


def test_a_librarys_message_keeps_its_english_text():
    for template in MESSAGES:
        message = re.sub(r"\{\w+\}", "'x{0}'", template)
        assert (recognised(message), recognised(message).template) == (message, template)
    assert language_of("pt")(recognised("Something new")) == "Something new"


def test_only_a_keys_value_keeps_its_point():
    phrase = say("rules.margin = {margin:g}; x = {x:g}; {depth:g} m", margin=1.5, x=2.5, depth=0.5)
    assert language_of("pt")(phrase) == "rules.margin = 1.5; x = 2,5; 0,5 m"


def test_progress_is_portuguese_and_json_is_not(cli, study):
    ran = cli("optimise", study, *SMALL, "--json", "--lang", "pt")
    assert re.search(r"\[1/1\] concluído: gravidade, após \d+,\d s", ran.err)
    assert ENGLISH.findall(ran.err) == []
    result = json.loads(ran.out)
    assert (result["currency"], result["results"][0]["status"]) == ("BRL", "valid")

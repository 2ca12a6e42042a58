"""The glossary of keys in Portuguese, from the schema and the product's own translations."""

from geoopt.report.language import language_of
from geoopt.structures.registry import TYPES
from geoopt.study.fields import Wording, wordings
from geoopt.study.inputs import Inputs
from geoopt.study.section import SectionFile
from geoopt.text import quoted, term
from tests.docs.markdown import DOCS, table
from tests.study.reference import stated_variables

PAGE = DOCS / "pt" / "glossario.md"
OPENING = """# Glossário das chaves

As chaves de um estudo são em inglês. Aqui está cada uma, com o termo que os relatórios usam. Os valores
admitidos e os padrões estão na [referência em inglês](../study-file.md). Para começar, veja o
[tutorial](tutorial.md).

Esta página é gerada por `python -m tests.docs.figures pages`."""


def keys_table(entries):
    pt = language_of("pt")
    rows = [[f"`{key}`", pt(one.label), pt(quoted(one.unit)), pt(quoted(one.help))] for key, one in entries]
    return table(["Chave", "Termo", "Unidade", "Significado"], rows).replace("](", "](../")


def file_tables(schema):
    """Those with the same keys, as the soils have, are listed once."""
    tables, paths_of = {}, {}
    for path, wording in wordings(schema):
        above, _, key = path.rpartition(".")
        tables.setdefault(above, {})[key] = wording
    for path, keys in tables.items():
        paths_of.setdefault(keys_table(keys.items()), []).append(path)
    for text, paths in paths_of.items():
        yield "### " + (", ".join(f"`{path}`" for path in paths if path) or "No início do arquivo")
        yield text


def type_tables(name, kind):
    variables = [(v.name, Wording(v.name, kind.meanings[v.name], v.unit)) for v in stated_variables(name)]
    yield f"### `{name}`: {language_of('pt')(term(name))}"
    yield from ("Em `[structure.NOME.design]`:", keys_table([*variables, *wordings(kind.Stated)]))
    yield from ("Em `[structure.NOME]`:", keys_table(wordings(kind.Options)))


def page():
    parts = [OPENING, "## Estudo", *file_tables(Inputs), "## Estruturas"]
    for name, kind in TYPES.items():
        parts += type_tables(name, kind)
    return "\n\n".join([*parts, "## Arquivo de seção", *file_tables(SectionFile)]) + "\n"

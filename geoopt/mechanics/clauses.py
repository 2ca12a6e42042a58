"""The structural codes, and the clause of each that a check follows.

The standards were not read. Each number was confirmed in a thesis, a table of contents or published
calculations that cite it.
"""

from geoopt.text import say

NBR_6118 = say("NBR 6118")
NBR_16868 = say("NBR 16868-1, after Burdzaki (2021)")
EN_1992 = say("EN 1992-1-1:2004")
AASHTO_LRFD = say("AASHTO LRFD, 9th edition")

# By the end of the check's name.
CLAUSES: dict[str, dict[str, str]] = {
    NBR_6118: {
        "flexure": "17.2.2",
        "shear": "19.4.1",
        "anchorage": "9.4.2.5",
        "crack_width": "17.3.3.2",
        "ductility": "14.6.4.3",
        "minimum_steel": "17.3.5.2.1",
        "bar_spacing": "20.1",
        "bar_size": "20.1",
    },
    NBR_16868: {
        "flexure": "11",
        "shear": "11.4.2",
        "slenderness": "10",
        "minimum_steel": "12",
        "bar_spacing": "12",
    },
    EN_1992: {"flexure": "6.1", "shear": "6.2.2", "ductility": "5.6.3", "minimum_steel": "9.2.1.1"},
    AASHTO_LRFD: {
        "flexure": "5.6.3.2",
        "shear": "5.7.3.4.2",
        "ductility": "5.6.2.1",
        "minimum_steel": "5.6.3.3",
    },
}


def with_clause(source: str, check: str) -> str:
    """Any other source stays as it is."""
    for ending, clause in CLAUSES.get(source, {}).items():
        if check.endswith(ending):
            return say("{source}, clause {clause}", source=source, clause=clause)
    return source

"""The figures of docs/validation.md, read from the pages of tables behind it."""

from tests.docs.markdown import table
from tests.validation.document import path_of, stored
from tests.validation.markdown import rows_of
from tests.validation.topics import topic_names

COUNTED_APART = ("published", "recalculated")
# The differences that the verdicts quote: the topic, the case, and how the quantity starts.
GAPS = {
    "gravity": ("gravity_wall", "Lima's 3 m wall: the thrust with a surcharge", "Overturning moment"),
    "masonry": (
        "cantilever_wall",
        "Burdzaki's case 4: the whole wall, 2.2 m high in 19 cm blocks, with sand at 27°",
        "Bearing factor",
    ),
    "masonry_stem": ("cantilever_wall", "Burdzaki's case 3: the stem, 1.8 m high in 19 cm blocks", "Moment"),
    "concrete": ("standards", "Colorado's cantilever wall under AASHTO", "Eccentricity by check"),
    "geosynthetic": (
        "geosynthetic_wall",
        "Costa's 20 m wall with the softer grid: factors of safety",
        "Rupture factor",
    ),
    "layer_load": ("geosynthetic_wall", "Lima's 8 m wall: the load ratio from the equations", "Tension"),
    "jewell": ("geosynthetic_wall", "Costa's 5 m wall: Jewell's method in full", "Required coefficient"),
    "strips": ("strip_wall", "Lima's 3 m wall: bearing, on the effective width", "Bearing factor"),
    "first_lift": ("nailed_wall", "GEC 7: the first and last lifts", "First lift"),
    "nails": ("nailed_wall", "GEC 7: the finished wall", "Factor"),
    "homogenised": ("nailed_wall", "Camargo's case 1: homogenisation, with nails 10 m long", "Factor"),
    "footing": ("geocell", "Presto's stress under the mattress", "stress, height 0.15"),
    "embankment": ("geocell", "Embankment 2 on two flat geogrids", "gain (%), height 4"),
    "slopes": ("slopes", "The fourth ACADS problem", "Spencer factor, any shape, by Slide2"),
    "settlement": ("settlement", "A wide fill on clay", "Settlement by check"),
    "elements": ("finite_elements", "Costa's 10 m wall with the stiffer grid (M10G2)", "force at 8 m"),
}


def figures():
    rows = {name: list(rows_of(stored(name))) for name in topic_names()}
    titles = {name: stored(name).splitlines()[0].removeprefix("# ") for name in rows}
    lines = sorted([f"[{titles[n]}](validation/{path_of(n).name})", *tally(rows[n])] for n in rows)
    total = ["All", *tally(row for topic in rows.values() for row in topic)]
    counts = table(["Tables", "Published", "Recalculated", "Other"], [*lines, total], numbers=(1, 2, 3))
    return {"counts": counts} | {name: _gap(rows[topic], *place) for name, (topic, *place) in GAPS.items()}


def tally(rows):
    """How many agree, of the published references, of the recalculated ones, and of the rest."""
    verdicts = {standing: [] for standing in (*COUNTED_APART, "other")}
    for row in rows:
        verdicts.get(row["Which is"], verdicts["other"]).append(row["Agrees"] == "yes")
    return [f"{sum(agree)} of {len(agree)}" if agree else "" for agree in verdicts.values()]


def _gap(rows, case, quantity):
    published = (row for row in rows if row["Case"] == case and row["Which is"] == "published")
    difference = next(row["Difference"] for row in published if row["Quantity"].startswith(quantity))
    return difference.replace("-", "−").replace(" ", "\N{NO-BREAK SPACE}")

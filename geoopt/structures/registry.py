"""The structure types, by the name that a study gives them."""

from collections.abc import Iterator, Mapping
from pkgutil import resolve_name

from geoopt.structures.base import Structure
from geoopt.study.inputs import Inputs

_PLACES = {
    "gravity-wall": "gravity.wall:GravityWall",
    "geosynthetic-wall": "geosynthetic.wall:GeosyntheticWall",
    "strip-wall": "strip.wall:StripWall",
    "masonry-wall": "cantilever.masonry:MasonryWall",
    "concrete-wall": "cantilever.concrete:ConcreteWall",
    "nailed-wall": "nailed.wall:NailedWall",
    "geocell-footing": "geocell.footing:GeocellFooting",
    "geocell-embankment": "geocell.embankment:GeocellEmbankment",
    "geocell-road": "geocell.road.structure:GeocellRoad",
}


class _Types(Mapping[str, type[Structure]]):
    """A type is imported when it is first asked for, so that a study waits only for its own."""

    def __getitem__(self, name: str) -> type[Structure]:
        kind: type[Structure] = resolve_name(f"geoopt.structures.{_PLACES[name]}")
        return kind

    def __iter__(self) -> Iterator[str]:
        return iter(_PLACES)

    def __len__(self) -> int:
        return len(_PLACES)


TYPES = _Types()


def default_types(inputs: Inputs) -> list[str]:
    """Those that a study with no `[structure.*]` tries."""
    return ["geocell-footing"] if inputs.footing else [name for name, kind in TYPES.items() if kind.is_wall]

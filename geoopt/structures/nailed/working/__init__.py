"""The sums behind the factor of a published method, on its critical mechanism."""

from geoopt.structures.nailed.working import arcs as arcs
from geoopt.structures.nailed.working import wedges as wedges
from geoopt.structures.nailed.working.tallies import working_of as working_of

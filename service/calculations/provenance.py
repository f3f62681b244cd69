"""The versions that a result was computed with."""

from importlib.metadata import version

from api_schemas.base import Provenance
from service import __version__

PROVENANCE = Provenance(hairpin=__version__, coolprop=version("CoolProp"))

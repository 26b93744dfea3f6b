"""Another name for `eilmer.gas`."""

from eilmer.gas import *  # noqa: F403
from eilmer.gas import __all__ as __all__

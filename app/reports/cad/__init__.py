"""Couplings as CAD files. The libraries are those of the extra `cad`, imported when used."""

from collections.abc import Callable
from importlib import import_module

from ....quantities.errors import InputError
from .layout import Layout

MEDIA_TYPES = {".step": "model/step", ".stp": "model/step", ".dxf": "image/vnd.dxf"}
INSTALL = 'pip install -e ".[cad]"'


def writer(suffix: str) -> Callable[[Layout, str], bytes]:
    """What makes that kind of file from a layout and the units to show."""
    name = "dxf" if suffix == ".dxf" else "step"
    try:
        write: Callable[[Layout, str], bytes] = import_module(f".{name}", __name__).write
    except ImportError as error:
        cure = f"in shaftmate's folder, run: {INSTALL}"
        if "libGL" in str(error) or "libX11" in str(error):  # Servers often lack them.
            cure = f"it does not load ({error}); on Debian or Ubuntu, run: apt-get install libgl1"
        raise InputError(f"{name.upper()} files need the extra `cad`; {cure}") from None
    return write

"""A line of a maker's parts.csv: one of the pieces that a size is sold as."""

import re
from functools import lru_cache
from typing import Annotated, Literal

from pydantic import AfterValidator

from ...quantities import measures as q
from ...quantities.fields import InputModel, Reads, Text, one_of
from ..field_types import Bores

PieceKind = Literal["hub", "element", "bush", "spacer"]
_Side = Literal["driver", "driven"]

# The model and its first number, the hub's letter, the shaft gap, and a bush's number and bore.
_SLOT = re.compile(r"\{(model|size|hub|gap|bush|bore)(:03)?\}")
_SIZE = re.compile(r"\d+")


def _checked(form: str) -> str:
    if re.search("[{}]", _SLOT.sub("", form)):
        raise ValueError("may hold only {model}, {size}, {hub}, {gap}, {bush} and {bore} in braces")
    return form


class Piece(InputModel):
    """`hub`, `side` and `bores` narrow a hub or a bush. The first line that suits it counts."""

    kind: Annotated[PieceKind, one_of(PieceKind)]
    code: Annotated[Text, AfterValidator(_checked)]
    name: Annotated[Text, AfterValidator(_checked)] = ""  # what it is, where the code does not say
    quantity: Annotated[int, Reads(q.COUNT)] = 1  # of an element or a spacer, in one coupling
    hub: Text = ""  # the hub's letter
    side: Annotated[_Side | None, one_of(_Side)] = None
    bores: Bores = ()


@lru_cache(maxsize=16384)
def spelt(form: str, model: str, **words: str) -> str:
    """A piece's code or name, with its slots filled.

    >>> spelt("HRC{hub}{size:03}", "SG-HRC 70", hub="I")
    'HRCI070'
    """
    size = _SIZE.search(model)
    words = {"model": model, "size": size[0] if size else model, **words}
    text = _SLOT.sub(lambda slot: words.get(slot[1], "").zfill(3 if slot[2] else 0), form)
    return " ".join(text.split())

"""A set of rows to choose from."""

from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from typing import TYPE_CHECKING

from ..quantities.errors import InputError, refuse
from ..quantities.notation import tidy
from .arrays.parts import Parts
from .configuration import configurations
from .coupling import Coupling
from .lint import Finding, lint
from .loading.tables import builtin_couplings, data_files
from .naming.forms import opening, with_words
from .ranges import FEW_BEAMS, names_a_beam

if TYPE_CHECKING:
    from .naming.names import Names


def name_key(name: str) -> str:
    """A name without letter case, spaces or punctuation. Kübler is Kubler."""
    return "".join(c for c in tidy(name).upper().replace("Ü", "U") if c.isalnum() or c == ".")


class Catalog:
    """Couplings, sorted by model so that the order they came in changes nothing.

    `ranges` adds the shortlist of series that have no size tables. `warnings` are what the
    readers of the files noticed.
    """

    def __init__(
        self, rows: Iterable[Coupling], *, ranges: bool = False, warnings: Iterable[str] = ()
    ) -> None:
        self.rows = tuple(sorted(rows, key=lambda row: row.model))
        self.ranges = ranges
        self.warnings = tuple(warnings)
        self._by_model = {row.model: row for row in self.rows}
        if not self.rows:
            raise InputError("the catalog has no rows; add one with --catalog")
        if len(self._by_model) < len(self.rows):
            twice = next(r.model for r in self.rows if self._by_model[r.model] is not r)
            raise refuse("model", twice, "appears twice; give each row its own name")

    def __len__(self) -> int:
        return len(self.rows)

    def __iter__(self) -> Iterator[Coupling]:
        return iter(self.rows)

    def __getitem__(self, model: str) -> Coupling:
        """The row of that name, in any letter case or spacing."""
        rows = [self._by_model[model]] if model in self._by_model else self.named(name_key(model))
        if len(rows) > 1:
            raise self.ambiguous(model, rows)
        return rows[0] if rows else self.meant_by(model)

    def named(self, key: str) -> list[Coupling]:
        return self._by_key.get(key, [])

    def ambiguous(self, text: str, alike: list[Coupling]) -> InputError:
        names = " or ".join(row.model for row in alike)
        return refuse("part", text, f"could be {names}; write it exactly as the catalog does")

    def meant_by(self, text: str) -> Coupling:
        """The row that a name means as people write it, such as `Falk 1060T10`."""
        return self.names.row(text, FEW_BEAMS if self.ranges and names_a_beam(text) else "")

    @cached_property
    def names(self) -> "Names":
        from .naming.names import Names  # Most runs name no part.

        return Names(self.rows)

    @cached_property
    def _by_key(self) -> dict[str, list[Coupling]]:
        index: dict[str, list[Coupling]] = {}
        for row in self.rows:
            index.setdefault(name_key(row.model), []).append(row)
        return index

    @cached_property
    def coded(self) -> dict[str, list[Coupling]]:
        """Rows by how their order codes start, where that is not their model."""
        index: dict[str, list[Coupling]] = {}
        for row in self.rows:
            start = name_key(opening(with_words(row.order_code, {"model": row.model})))
            if start and start != name_key(row.model):
                index.setdefault(start, []).append(row)
        return index

    @cached_property
    def parts(self) -> Parts:
        """Every configuration on offer. Those of one row are neighbours."""
        return Parts([c for row in self.rows for c in configurations(row)])

    @cached_property
    def _shipped(self) -> set[str]:
        """The models whose rows are ours, at most with another price or stock."""
        unpriced = {"price": None, "stock": None, "item_prices": ()}
        return {
            ours.model
            for ours in (builtin_couplings() if self.ranges else ())
            if (row := self._by_model.get(ours.model))
            and (row is ours or vars(row) | unpriced == vars(ours) | unpriced)
        }

    @cached_property
    def suspects(self) -> dict[str, list[Finding]]:
        """Lint findings by model. Shipped rows are linted by the tests, not on every run."""
        found: dict[str, list[Finding]] = {}
        for finding in lint([row for row in self.rows if row.model not in self._shipped]):
            found.setdefault(finding.model, []).append(finding)
        return found

    @cached_property
    def version(self) -> str:
        """A fingerprint of every figure, to tell whether two results used the same data."""
        from hashlib import sha256

        digest = sha256()
        for file in data_files():
            # Git may check the same data out with either line ending.
            digest.update(file.read_bytes().replace(b"\r", b""))
        for row in self.rows:
            if row.model in self._shipped:
                digest.update(f"{row.model} {row.price} {row.stock} {row.item_prices}\n".encode())
            else:
                digest.update(repr(row).encode())
        return digest.hexdigest()[:8]


@cache
def builtin_catalog() -> Catalog:
    return Catalog(builtin_couplings(), ranges=True)

"""A row with a hub on each side: the thing that is checked and ordered."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple, TypeVar

from .coupling import Coupling, Hub, Side
from .spacers import variants
from .trade.bushes import bush_bores

GAP_TOLERANCE = 0.25  # mm

AnyHub = TypeVar("AnyHub", Hub, Coupling)

# By the name of a set: its hubs, and the pairs of them on offer. Hashing hubs would be slower.
_PAIRS: dict[str, tuple[tuple[Hub, ...], list[tuple[Hub, Hub]]]] = {}
_MOST_SETS = 2000


class Order(NamedTuple):
    """What an order code fixes beyond the hubs. Each pair is driver side first."""

    bores: tuple[float | None, float | None] = (None, None)
    tolerances: tuple[str | None, str | None] = (None, None)
    gap: float | None = None


class Configuration(NamedTuple):
    """A row sold with one kind of hub stands for its own hubs."""

    row: Coupling
    driver: Hub | Coupling
    driven: Hub | Coupling
    order: Order = Order()

    def turned(self) -> "Configuration":
        """The same coupling, the other way round."""
        order = Order(self.order.bores[::-1], self.order.tolerances[::-1], self.order.gap)
        return Configuration(self.row, self.driven, self.driver, order)

    @property
    def hubs(self) -> tuple[Hub, ...]:
        return tuple(hub for hub in (self.driver, self.driven) if isinstance(hub, Hub))


def configurations(row: Coupling) -> Iterator[Configuration]:
    """The configurations worth offering, the standard one first."""
    for variant in variants(row):
        if not row.hubs:
            hub = on_row(variant, variant)
            yield Configuration(variant, hub, hub)
            continue
        hubs = {id(hub): on_row(hub, row) for hub in row.hubs}
        for driver, driven in _offered(row):
            yield Configuration(variant, hubs[id(driver)], hubs[id(driven)])


def with_hubs(configuration: Configuration, figure: str) -> float | None:
    """The mass or inertia. A mixed pair that is not printed takes the heavier like pair's."""
    row, driver, driven, _ = configuration
    own: float | None = getattr(row, figure)
    if not isinstance(driver, Hub):
        return own
    if driver.paired:
        pairs: list[float] = [getattr(hub, f"pair_{figure}") for hub in (driver, driven)]
        return max(pairs) if all(pairs) else None
    extra: float = getattr(driver, f"extra_{figure}") + getattr(driven, f"extra_{figure}")
    return own and own + extra


def on_row(hub: AnyHub, row: Coupling) -> AnyHub:
    """The hub with what its own data lacks: the user's figures for the row, and a bush's bores."""
    if row.amendments:
        given = {told.partition(" ")[0] for told in row.amendments} & {"bore_min", "torque_by_bore"}
        hub = hub.model_copy(update={n: getattr(row, n) for n in given if not getattr(hub, n)})
    if hub.bush and not hub.bores and (bores := bush_bores(hub, row.maker)):
        hub = hub.model_copy(update={"bores": bores, "bore_min": bores[0], "bore_max": bores[-1]})
    return hub


def as_listed(hub: Hub | Coupling, bore: float | None) -> float | None:
    """The listed bore that a shaft is a rounding of, if there is one."""
    if not (bore and hub.bores) or bore in hub.bores:
        return bore
    return next((size for size in hub.bores if abs(size - bore) < 0.01), bore)


def hubs_for(row: Coupling, side: Side) -> list[Hub]:
    return [hub for hub in row.hubs if hub.side in (None, side)]


def is_sold(driver: Hub, driven: Hub) -> bool:
    """A plug-in keeps its plug-in hub on at least one side."""
    return not (driver.extra_gap and driven.extra_gap)


def _offered(row: Coupling) -> list[tuple[Hub, Hub]]:
    """Worked out once for a run of rows that share their hubs."""
    hubs, pairs = _PAIRS.get(row.hub_set, ((), []))
    if hubs is not row.hubs:
        pairs = _pairs(row)
        if len(_PAIRS) > _MOST_SETS:
            _PAIRS.clear()
        _PAIRS[row.hub_set] = row.hubs, pairs
    return pairs


def _pairs(row: Coupling) -> list[tuple[Hub, Hub]]:
    drivers, drivens = (_useful(hubs_for(row, side)) for side in ("driver", "driven"))
    return [
        (driver, driven)
        for driver, driven in product(drivers, drivens)
        if is_sold(driver, driven)
        and ((driver.fixing == "friction") == (driven.fixing == "friction") or driver.taper)
    ]


def _useful(hubs: list[Hub]) -> list[Hub]:
    """Leave out a hub that takes the same shafts as an earlier, shorter one."""
    first: dict[object, Hub] = {}
    for hub in hubs:
        takes = (hub.fixing, hub.bore_min, hub.bore_max, hub.torque_by_bore, bool(hub.taper))
        first.setdefault((takes, hub.bush, hub.extra_gap), hub)
    return list(first.values())

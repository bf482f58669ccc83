"""A row with a hub on each side: the thing that is checked and ordered."""

from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import NamedTuple, TypeVar

from .bushes import bush_bores
from .coupling import Coupling, Hub, Side
from .tables import hub_sets

GAP_TOLERANCE = 0.25  # mm

AnyHub = TypeVar("AnyHub", Hub, Coupling)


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
    if not row.hub_set:
        hub = on_row(row, row)
        yield Configuration(row, hub, hub)
        return
    hubs = {id(hub): on_row(hub, row) for hub in hub_sets()[row.hub_set]}
    for driver, driven in _offered(row.hub_set):
        yield Configuration(row, hubs[id(driver)], hubs[id(driven)])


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


def hubs_for(hub_set: str, side: Side) -> list[Hub]:
    return [hub for hub in hub_sets()[hub_set] if hub.side in (None, side)]


def is_sold(driver: Hub, driven: Hub) -> bool:
    """A plug-in keeps its plug-in hub on at least one side."""
    return not (driver.extra_gap and driven.extra_gap)


@cache
def _offered(hub_set: str) -> list[tuple[Hub, Hub]]:
    drivers, drivens = (_useful(hubs_for(hub_set, side)) for side in ("driver", "driven"))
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

"""A catalog row, and a hub."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, model_validator

from ..quantities import measures as q
from ..quantities.errors import refuse
from ..quantities.fields import (
    Flag,
    InputModel,
    Reads,
    Text,
    choice_reader,
    list_of,
    one_of,
    read_text,
)
from ..quantities.lists import list_items
from .forms import checked_form
from .kinds import KINDS, read_kind
from .restrictions import Restriction

Fixing = Literal["clamp", "set_screw", "key", "friction", "taper_bush"]
Market = Literal["instrument", "motion", "power", "shock"]
Procedure = Literal[
    "daido",
    "miki",
    "misumi",
    "gmt",
    "general",
    "din740",
    "hrc",
    "renold",
    "sati",
    "rathi_jaw",
    "rathi_hrc",
    "rathi_tyre",
    "rathi_gear",
    "falk",
]
Orientation = Literal["horizontal", "vertical"]
Side = Literal["driver", "driven"]
Steps = tuple[tuple[float, float], ...]

_RANGES = (
    ("bore_min", "bore_max"),
    ("temperature_min", "temperature_max"),
    ("stiffness_min", "stiffness"),
)
_BY_HUB = ("fixing", "bore_max", "bores", "bush", "mass", "inertia", "length")


def _read_bores(raw: object) -> tuple[float, ...]:
    return tuple(sorted({q.SHAFT.read(item) or 0.0 for item in list_items(raw)}))


def _steps(key: q.Measure, value: q.Measure) -> BeforeValidator:
    def read(raw: object) -> Steps:
        pairs = [item.split(":") if isinstance(item, str) else item for item in list_items(raw)]
        steps = []
        for pair in pairs:
            if not isinstance(pair, list | tuple) or len(pair) != 2:
                raise ValueError(f"must be pairs of {key.unit} and {value.unit}, like 8:18 10:22")
            steps.append((key.read(pair[0]) or 0.0, value.read(pair[1]) or 0.0))
        if len(dict(steps)) < len(steps):
            raise ValueError("lists one size twice; keep the lower figure")
        return tuple(sorted(steps))

    return BeforeValidator(read)


Length = Annotated[float | None, Reads(q.LENGTH)]
Gap = Annotated[float | None, Reads(q.GAP)]
Bore = Annotated[float | None, Reads(q.SHAFT)]
Torque = Annotated[float | None, Reads(q.TORQUE)]
Bores = Annotated[tuple[float, ...], BeforeValidator(_read_bores)]
TorqueByBore = Annotated[Steps, _steps(q.SHAFT, q.TORQUE)]
Spans = Annotated[Steps, _steps(q.SPEED, q.LENGTH)]
ErratumIds = Annotated[tuple[str, ...], list_of(read_text, " ")]


class Coupling(InputModel):
    """One size of one series. None always means "not known". docs/catalogs.md lists the units."""

    model: Text
    rated_torque: Annotated[float, Reads(q.TORQUE)]
    maker: Text = ""
    series: Text = ""
    kind: Annotated[str, BeforeValidator(read_kind)] = ""
    elements: Annotated[int | None, Reads(q.COUNT)] = None
    fixing: Annotated[Fixing | None, one_of(Fixing)] = None
    max_torque: Torque = None
    max_speed: Annotated[float | None, Reads(q.SPEED)] = None
    parallel: Annotated[float | None, Reads(q.OFFSET)] = None
    angular: Annotated[float | None, Reads(q.ANGLE)] = None
    axial: Annotated[float | None, Reads(q.OFFSET)] = None
    stiffness: Annotated[float | None, Reads(q.STIFFNESS)] = None
    stiffness_min: Annotated[float | None, Reads(q.STIFFNESS)] = None
    inertia: Annotated[float | None, Reads(q.INERTIA)] = None
    mass: Annotated[float | None, Reads(q.MASS)] = None
    diameter: Length = None
    swing_diameter: Length = None
    length: Length = None
    bore_min: Bore = None
    bore_max: Bore = None
    bores: Bores = ()
    torque_by_bore: TorqueByBore = ()
    temperature_min: Annotated[float | None, Reads(q.TEMPERATURE)] = None
    temperature_max: Annotated[float | None, Reads(q.TEMPERATURE)] = None
    zero_backlash: Flag | None = None
    resin: Flag | None = None
    procedure: Annotated[Procedure, one_of(Procedure)] = "general"
    servo_factor: Annotated[float | None, Reads(q.FACTOR)] = None
    price: Annotated[float | None, Reads(q.MONEY)] = None
    stock: Annotated[int | None, Reads(q.STOCK)] = None
    source: Text = ""
    note: Text = ""
    order_code: Annotated[Text, AfterValidator(checked_form)] = ""
    sold_for: Annotated[tuple[Market, ...], list_of(choice_reader(Market), ",;| ")] = ()
    bush: Text = ""
    draft: Flag = False  # imported, and not yet compared with the maker's page
    full_grip: Flag = True  # a keyless hub with no torque_by_bore is taken to hold the rating

    # The distance between shaft ends at which the figures above hold, and how it may vary.
    gap: Gap = None
    projection: Gap = None
    cut_min: Gap = None
    cut_max: Gap = None
    consult_min: Gap = None
    consult_max: Gap = None
    element_span: Gap = None
    mass_per_mm: float = 0.0
    inertia_per_mm: float = 0.0
    compliance_per_mm: float = 0.0
    spans: Spans = ()
    consult_spans: Spans = ()
    radial_torque: Annotated[Steps, _steps(q.FORCE, q.TORQUE)] = ()
    orientation: Annotated[Orientation | None, one_of(Orientation)] = None

    # What only the shipped rows have. docs/extending.md describes each.
    folder: str = ""  # the maker's, under catalog/makers; the loader fills it
    code: str = ""  # the folder whose Python writes this row's order codes and fitting data
    address: Text = ""  # of the copy of `source` that was read
    hub_set: str = ""
    former_code: str = ""  # a form of order code that is still read, and no longer written
    restrictions: tuple[Restriction, ...] = ()
    tolerances: str = ""  # the shaft tolerances that the bores are made for, with their letters
    shared_elements: Flag = False  # misalignments of every kind bend the same elements
    bolt_head: Length = None
    bolt_torque: Torque = None
    gauge_reading: Length = None
    insertion: Length = None
    hub_length: Length = None
    elastomer: str = ""  # where a method has factors for it
    # Above this speed the parallel and angular allowances fall.
    misalignment_speed: Annotated[float | None, Reads(q.SPEED)] = None
    estimated: Flag = False
    errata: ErratumIds = ()
    amendments: tuple[str, ...] = ()  # what the user's files have changed, and which file

    @model_validator(mode="after")
    def _check_ranges(self) -> Self:
        for low, high in _RANGES:
            a, b = getattr(self, low), getattr(self, high)
            if a is not None and b is not None and a > b:
                raise refuse(low, f"{a:g}", f"is above {high} ({b:g}); swap them")
        return self

    def amended(self, figures: dict[str, object], source: str) -> "Coupling":
        """This row with other figures, such as a maker's answer, which `source` gives."""
        for name in figures if self.hub_set else ():
            if name in _BY_HUB:
                cure = f"differs by hub on {self.model}; give a full row for the hubs you mean"
                raise refuse(name, None, cure)
        row = Coupling.read(self.model_dump(exclude_defaults=True) | figures)
        if not (names := [name for name in figures if name not in ("price", "stock")]):
            return row
        told = (*self.amendments, *(f"{name} from {source}" for name in names))
        return row.model_copy(update={"amendments": told})

    @property
    def maker_key(self) -> str:
        return self.maker.lower().replace(" ", "_")

    @property
    def is_single_disc(self) -> bool:
        """A row of no known kind with one element may be one."""
        return self.elements == 1 and self.kind in ("disc", "")

    @property
    def has_resin(self) -> bool | None:
        """As stated, else as the kind of construction implies."""
        if self.resin is not None:
            return self.resin
        return KINDS[self.kind].has_resin if self.kind in KINDS else None


# The columns that a user's catalog may have.
USER_COLUMNS = tuple(Coupling.model_fields)[: tuple(Coupling.model_fields).index("gap") + 2]


class Hub(InputModel):
    """One of the hubs a size is sold with. The `extra_` figures add to those of its row."""

    hub_set: str
    letter: str
    fixing: Fixing
    former_letter: str = ""  # in the row's `former_code`
    side: Side | None = None
    part: str = ""
    bore_min: Bore = None
    bore_max: Bore = None
    bores: Bores = ()
    torque_by_bore: TorqueByBore = ()
    bush: str = ""
    taper: str = ""
    taper_shape: str = ""
    length: Length = None
    boss: Length = None
    extra_length: float = 0.0
    extra_gap: float = 0.0
    extra_mass: float = 0.0
    extra_inertia: float = 0.0
    paired: Flag = False  # mass and inertia are printed only for a coupling with two of these
    pair_mass: float | None = None
    pair_inertia: float | None = None
    set_screw: str = ""
    set_screw_at: Length = None
    errata: ErratumIds = ()

"""A catalog row, and the hubs and spacers that it is sold with."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from ..quantities import measures as q
from ..quantities.errors import refuse
from ..quantities.fields import Flag, InputModel, Reads, Text, choice_reader, list_of, one_of
from .erratum import Erratum
from .field_types import (
    Bore,
    Bores,
    ErratumIds,
    Gap,
    Inertia,
    Length,
    Mass,
    Offset,
    ScrewsByBore,
    Spans,
    Speed,
    Stiffness,
    Torque,
    TorqueByBore,
    TorqueByLoad,
)
from .field_types import Steps as Steps
from .kinds import KINDS, read_kind
from .naming.forms import GapUnit, checked_fits, checked_form
from .ordering.pieces import Piece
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
    "falk_gear",
    "falk_wrap",
    "omega",
    "thomas",
    "viva",
    "renoldflex",
]
Orientation = Literal["horizontal", "vertical"]
Side = Literal["driver", "driven"]

_RANGES = (
    ("bore_min", "bore_max"),
    ("temperature_min", "temperature_max"),
    ("stiffness_min", "stiffness"),
    ("cut_min", "cut_max"),
)
_BY_HUB = ("fixing", "bore_max", "bores", "bush", "mass", "inertia", "length")
# The fields of a row that the other tables of its catalog fill.
ATTACHED = ("hubs", "spacers", "restrictions", "doubts", "pieces", "item_prices")

Positive = Annotated[float, Field(ge=0, allow_inf_nan=False)]
Signed = Annotated[float, Field(allow_inf_nan=False)]


def _check_ranges(item: InputModel) -> None:
    for low, high in _RANGES:
        a, b = vars(item).get(low), vars(item).get(high)
        if a is not None and b is not None and a > b:
            raise refuse(low, f"{a:g}", f"is above {high} ({b:g}); swap them")


class Hub(InputModel):
    """One of the hubs a size is sold with. The `extra_` figures add to those of its row."""

    hub_set: Text
    letter: Text
    fixing: Annotated[Fixing, one_of(Fixing)]
    former_letter: Text = ""  # in the row's `former_code`
    side: Annotated[Side | None, one_of(Side)] = None
    part: Text = ""
    bore_min: Bore = None
    bore_max: Bore = None
    bores: Bores = ()
    torque_by_bore: TorqueByBore = ()
    bush: Text = ""
    taper: Text = ""
    taper_shape: Text = ""
    length: Length = None
    boss: Length = None
    extra_length: Signed = 0.0
    extra_gap: Signed = 0.0
    extra_mass: Signed = 0.0
    extra_inertia: Signed = 0.0
    paired: Flag = False  # mass and inertia are printed only for a coupling with two of these
    pair_mass: Mass = None
    pair_inertia: Inertia = None
    set_screw: Text = ""
    set_screw_at: Length = None
    errata: ErratumIds = ()

    @model_validator(mode="after")
    def _check(self) -> Self:
        _check_ranges(self)
        return self


class Spacer(InputModel):
    """One of the shaft gaps that a size is sold for, with the figures that differ from its row's.

    With `cut_min` it is made to length, and its figures are those at `gap`.
    """

    model: Text
    gap: Annotated[float, Reads(q.GAP)]
    gap_unit: Annotated[GapUnit | None, one_of(GapUnit)] = None
    cut_min: Gap = None
    cut_max: Gap = None
    projection: Gap = None
    length: Length = None
    mass: Mass = None
    inertia: Inertia = None
    stiffness: Stiffness = None
    parallel: Offset = None
    max_speed: Speed = None
    order_code: Annotated[Text, AfterValidator(checked_form)] | None = None
    note: Text = ""
    errata: ErratumIds = ()

    @model_validator(mode="after")
    def _check(self) -> Self:
        _check_ranges(self)
        return self


SPACER_FIGURES = tuple(n for n in Spacer.model_fields if n not in ("model", "note", "errata"))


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
    max_speed: Speed = None
    parallel: Offset = None
    angular: Annotated[float | None, Reads(q.ANGLE)] = None
    axial: Offset = None
    stiffness: Stiffness = None
    stiffness_min: Stiffness = None
    inertia: Inertia = None
    mass: Mass = None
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
    mass_per_mm: Positive = 0.0
    inertia_per_mm: Positive = 0.0
    compliance_per_mm: Positive = 0.0
    spans: Spans = ()
    consult_spans: Spans = ()
    radial_torque: TorqueByLoad = ()
    orientation: Annotated[Orientation | None, one_of(Orientation)] = None
    gap_unit: Annotated[GapUnit | None, one_of(GapUnit)] = None  # as `{gap}` is written in a code
    needs_gap: Flag = False  # a spacer type, which is offered only where the gap is stated

    # How the hubs sit on the shafts.
    hub_length: Length = None
    like_hubs: Flag = False  # with no hub_length, each hub is half of the length less the gap
    interference_fit: Flag = False  # as standard, so that the key is not all that holds a hub
    inner_bore: Length = None  # the clear bore of the element, into which a thinner shaft may go
    inch_bore_max: Bore = None  # with a square key, where that is less than bore_max
    insertion: Length = None
    tolerances: Annotated[Text, AfterValidator(checked_fits)] = ""  # that the bores are made for
    screw: Text = ""  # of each hub; screws.screw_for gives that for a bore
    screw_torque: Torque = None
    screws_by_bore: ScrewsByBore = ""
    bolt_head: Length = None
    bolt_torque: Torque = None
    gauge_reading: Length = None
    installation_offset: Offset = None  # the maker's limits when it is fitted
    installation_angle: Annotated[float | None, Reads(q.ANGLE)] = None

    preferred: Flag = True  # not ranked lower for being keyless, greased or having backlash
    shared_elements: Flag = False  # misalignments of every kind bend the same elements
    elastomer: Text = ""  # where a method has factors for it
    misalignment_speed: Speed = None  # above it the parallel and angular allowances fall
    estimated: Flag = False
    address: Text = ""  # of the copy of `source` that was read
    former_code: Annotated[Text, AfterValidator(checked_form)] = ""  # read, but not written
    hub_set: Text = ""
    errata: ErratumIds = ()
    code: Literal["", "daido"] = ""  # the maker whose Python writes its codes and fitting data

    # What the loader fills.
    folder: str = ""  # the maker's, under catalog/makers
    amendments: tuple[str, ...] = ()  # what the user's files have changed, and which file
    hubs: tuple[Hub, ...] = Field((), exclude=True)  # the standard one first
    spacers: tuple[Spacer, ...] = ()
    restrictions: tuple[Restriction, ...] = ()
    pieces: tuple[Piece, ...] = Field((), exclude=True)  # its lines of the table of parts
    item_prices: tuple[tuple[str, float], ...] = Field((), exclude=True)  # by the items' codes
    doubts: tuple[Erratum, ...] = Field((), exclude=True)  # its errata, its hubs' and its spacers'

    @model_validator(mode="after")
    def _check(self) -> Self:
        _check_ranges(self)
        return self

    def amended(self, figures: dict[str, object], source: str) -> "Coupling":
        """This row with other figures, such as a maker's answer, which `source` gives."""
        for name in figures:
            if self.hubs and name in _BY_HUB:
                cure = f"differs by hub on {self.model}; give a full row for the hubs you mean"
                raise refuse(name, None, cure)
            if name in SPACER_FIGURES and any(vars(one)[name] for one in self.spacers):
                cure = f"differs by shaft gap on {self.model}; give a full row for the gap you mean"
                raise refuse(name, None, cure)
        own = self.model_dump(exclude_defaults=True, exclude=set(ATTACHED))
        kept = {name: vars(self)[name] for name in ATTACHED}
        if names := [name for name in figures if name not in ("price", "stock")]:
            kept["amendments"] = (*self.amendments, *(f"{name} from {source}" for name in names))
        return Coupling.read(own | figures).model_copy(update=kept)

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


_FIELDS = tuple(Coupling.model_fields)
# The columns of a table of sizes, and those of them that most catalogs need.
COLUMNS = _FIELDS[: _FIELDS.index("code")]
USER_COLUMNS = COLUMNS[: COLUMNS.index("cut_min")]

"""The two arguments of a rule. Each attribute is a read-only numpy array, one figure a pair.

A figure that is not known is NaN, text is "", and yes or no is 1, 0 or NaN. Every field of Axis and
every catalog column that is one value is declared here; a test holds the three together.
"""

from collections.abc import Iterator

import numpy as np

from ..catalog.arrays.array import Array
from ..catalog.arrays.steps import StepTables
from ..catalog.restrictions import Restriction


def known(figure: Array) -> Array:
    return ~np.isnan(figure)


def or_else(figure: Array, other: Array | float) -> Array:
    return np.where(np.isnan(figure), other, figure)


class AxisColumns:
    """The axes. docs/fields.md has the fields and their units."""

    name: Array
    quantity: Array
    motor: Array
    power: Array
    torque: Array
    peak_torque: Array
    least_peak_torque: Array
    speed: Array
    max_speed: Array
    poles: Array
    line_frequency: Array
    cylinders: Array
    driver_shaft: Array
    driven_shaft: Array
    frame: Array
    driver_tolerance: Array
    driven_tolerance: Array
    driver_key: Array  # 0 where the shaft has none
    driven_key: Array
    driver_shaft_length: Array
    driven_shaft_length: Array
    driver_taper: Array
    parallel: Array
    angular: Array
    axial: Array
    vertical_offset: Array
    horizontal_offset: Array
    vertical_angle: Array
    horizontal_angle: Array
    driver_growth: Array
    driven_growth: Array
    misalignment: Array
    shaft_gap: Array
    radial_load: Array
    orientation: Array
    load: Array
    reversing: Array
    hours_per_day: Array
    starts_per_hour: Array
    temperature: Array
    application: Array
    service_factor: Array
    procedure: Array
    drive_class: Array
    zero_backlash: Array
    fixing: Array
    max_length: Array
    max_diameter: Array
    max_inertia: Array
    max_mass: Array
    min_stiffness: Array
    min_frequency: Array
    max_wind_up: Array
    max_lost_motion: Array
    gear_ratio: Array
    coupling_at: Array
    gear_inertia: Array
    motor_inertia: Array
    load_inertia: Array
    load_stiffness: Array
    screw_diameter: Array
    screw_length: Array
    screw_lead: Array
    pulley_diameter: Array
    table_mass: Array
    feed_rate: Array
    acceleration_time: Array
    acceleration: Array
    friction_coefficient: Array
    drive_efficiency: Array
    thrust: Array
    lifts: Array
    part: Array
    installed: Array
    motor_model: Array
    screw: Array
    screw_support: Array
    unread: Array

    # Worked out, at the coupling. So are peak_torque, driver_shaft, drive_class, zero_backlash, and
    # parallel and angular, which come from the readings in two planes where those are given.
    usual_class: Array  # the drive_class that follows from the motor and load
    has_waivers: Array
    names_a_maker: Array
    names_a_sort: Array  # kinds, series or fixing is stated, or the part is being checked
    reverses: Array  # `reversing`, on a motor that is not sized for it anyway
    has_pistons: Array  # the application is a reciprocating machine
    running_torque: Array
    stated_peak: Array
    starting_peak: Array  # assumed for a motor started across the line
    lacks_holding_torque: Array
    driver_shaft_in_doubt: Array  # the frame may have either of two; driver_shaft is the thinner
    base_torque: Array  # what the makers' factors multiply
    twisting_torque: Array  # at which the wind-up is worked out
    twists_at_peak: Array  # else at the running torque, as no peak is known
    top_speed: Array
    lowest_speed: Array
    firings_per_turn: Array  # of an engine
    travel: Array  # of the table for one turn
    driver_inertia: Array
    driven_inertia: Array
    driven_stiffness: Array

    def waives(self, rule: str) -> Array:
        raise NotImplementedError


class PartColumns:
    """The parts as they would be on those axes. docs/catalogs.md has the columns of a row.

    Length, gap, mass, inertia, stiffness and parallel allowance are with the hubs and cut to the
    shaft gap, and the diameter is the swing diameter where that is known. A capacity is certain up
    to its figure, and certainly exceeded past its `_ceiling`.

    `bore_min` and `bore_max` are the range that both hubs take. Where the hubs differ in `fixing`
    or `bush`, a house rule is run for each hub, and must hold for both.
    """

    axis: AxisColumns
    shape: tuple[int, ...]

    model: Array
    rated_torque: Array
    maker: Array
    series: Array
    kind: Array
    elements: Array
    fixing: Array
    max_torque: Array
    max_speed: Array
    parallel: Array
    angular: Array
    axial: Array
    stiffness: Array
    stiffness_min: Array  # of an elastomer at light load; `stiffness` is at its rated torque
    inertia: Array
    mass: Array
    diameter: Array
    swing_diameter: Array
    length: Array
    bore_min: Array
    bore_max: Array
    temperature_min: Array
    temperature_max: Array
    zero_backlash: Array
    resin: Array
    procedure: Array
    servo_factor: Array
    price: Array
    stock: Array
    source: Array
    note: Array
    order_code: Array
    bush: Array
    draft: Array
    full_grip: Array
    gap: Array
    projection: Array

    # The hub on each side, and what an order code fixes.
    driver_bore_min: Array
    driver_bore_max: Array
    driver_bores: StepTables
    driver_torque_by_bore: StepTables
    driver_hub_length: Array
    driver_fixing: Array
    driver_bush: Array
    driver_taper: Array
    driver_ordered_bore: Array
    driver_ordered_tolerance: Array
    driven_bore_min: Array
    driven_bore_max: Array
    driven_bores: StepTables
    driven_torque_by_bore: StepTables
    driven_hub_length: Array
    driven_fixing: Array
    driven_bush: Array
    driven_taper: Array
    driven_ordered_bore: Array
    driven_ordered_tolerance: Array
    ordered_gap: Array

    folder: Array  # the maker's, for a shipped row
    needs_gap: Array
    hub_length: Array  # of the shorter hub
    like_hubs: Array
    interference_fit: Array
    inner_bore: Array
    inch_bore_max: Array
    preferred: Array
    hub_set: Array
    tolerances: Array
    shared_elements: Array
    orientation: Array
    misalignment_speed: Array
    element_span: Array
    cut_min: Array
    cut_max: Array
    consult_min: Array
    consult_max: Array
    estimated: Array
    mass_per_mm: Array
    inertia_per_mm: Array
    spans: StepTables
    consult_spans: StepTables
    radial_torque: StepTables

    # Worked out for the axis.
    maker_key: Array  # the maker in lower case, with _ for spaces
    spare: Array  # the same text for parts that one spare serves
    has_resin: Array
    is_cut: Array
    slides_on: Array  # its hubs clamp the shafts, at a depth that may vary
    driver_depth: Array  # of the shaft in such a hub
    driven_depth: Array
    shortest_gap: Array  # between the shaft ends in such a part, for certain
    shortest_possible_gap: Array
    whole_grip: Array  # `grip`, with both hubs filled
    body_diameter: Array  # without screw heads
    standard_gap: Array  # before a spacer is cut
    extra_gap: Array  # what the hubs add to the row's gap
    design_torque: Array
    least_design_torque: Array  # also where a table of factors has ended
    factor_needs_cylinders: Array  # the design torque is unknown for want of `cylinders`
    machine_advice: Array  # what the maker's list says of the application, as a place in ADVICE
    peak_demand: Array  # NaN where no peak is checked
    peak_within_rating: Array  # its method allows the maximum torque only rarely
    heat_factor: Array
    heat_ceiling: Array
    rating_under_load: Array  # the rated torque under the radial load
    grip: Array  # what the weaker hub holds for certain; infinite for keyed ones
    torque_capacity: Array
    torque_ceiling: Array
    peak_capacity: Array
    peak_ceiling: Array
    grip_is_open: Array  # what a hub holds depends on a shaft that was not given
    unpublished_grip: Array  # what hubs with no published figure hold for certain, else infinite
    is_single_disc: Array
    drive_stiffness: Array
    lowest_drive_stiffness: Array  # with an elastomer at stiffness_min
    frequency: Array
    lowest_frequency: Array  # at stiffness_min, where there is one
    wind_up: Array  # in degrees, likewise

    def restrictions_made(self) -> Iterator[tuple[Restriction, Array]]:
        """Each restriction that a maker puts on any of these parts, with the parts that have it."""
        raise NotImplementedError

"""Drives such as users state, from a seed. Some ask for more than any part gives."""

from functools import cache
from random import Random

from shaftmate import Axis, check, select

MACHINES = ("centrifugal pump", "fan", "belt conveyor", "ore crusher", "piston compressor")
INCH = 25.4


def everyday_drives(seed, count):
    random = Random(seed)
    return [Axis(name=f"d{n}", **_fields(random)) for n in range(count)]


@cache
def everyday_results():
    """A selection for some drives, and a review of the part that leads each. Tests share them."""
    axes = everyday_drives(seed=1, count=24)
    selection = select(axes, top=1)
    pairs = zip(axes, selection.axes, strict=True)
    pinned = [a.stated() | {"part": r.candidate.model} for a, r in pairs if r.candidate]
    return selection, check([Axis(**fields) for fields in pinned])


def _fields(random):
    def sometimes(*values, share=0.25):
        return random.choice(values) if random.random() < share else None

    motor = random.choice(("induction", "induction", "induction", "servo", "stepper", "engine"))
    fields = {"motor": motor}
    if motor in ("induction", "engine"):
        power, speed = round(10 ** random.uniform(0, 2.6), 1), random.choice((980, 1470, 2950))
        torque = 9550 * power / speed
        fields |= {"power": power, "speed": speed, "application": sometimes(*MACHINES, share=0.5)}
        fields |= {"shaft_gap": sometimes(100, 127, 140, 180, 900)}
        fields |= {"fixing": sometimes("key", "taper_bush", share=0.15)}
        fields |= {"orientation": sometimes("vertical", share=0.1)}
    else:
        torque = round(10 ** random.uniform(-0.6, 1.3 if motor == "servo" else 0.6), 2)
        fields |= {"torque": torque, "speed": sometimes(1000, 3000, share=0.6)}
        if random.random() < 0.3:
            fields |= {"screw_diameter": 20, "screw_length": 800, "screw_lead": 10}
            fields |= {"table_mass": 40, "motor_inertia": 2e-4 * torque}
            fields |= {"min_frequency": sometimes(150, 900, share=0.5)}
    size, step = 9 * torque ** (1 / 3), random.choice((1, 1, INCH / 8))
    for side in ("driver_shaft", "driven_shaft"):
        if random.random() < 0.85:
            fields[side] = round(max(2, round(size * random.uniform(0.9, 1.4) / step)) * step, 3)
    fields |= {"parallel": sometimes(0.02, 0.05, 0.2, 1.5, share=0.4)}
    fields |= {"angular": sometimes(0.05, 0.3), "axial": sometimes(0.1, 0.5)}
    fields |= {"temperature": sometimes(-35, 55, 110, share=0.15)}
    fields |= {"max_length": sometimes(round(size), round(4 * size), share=0.15)}
    fields |= {"kinds": sometimes("jaw", "disc", "gear", "tyre", share=0.15)}
    return {name: value for name, value in fields.items() if value is not None}

"""Inputs to start from, written as they would be typed."""

INSTALLED = {
    "Grid": {"installed": "Falk 1060T10"},
    "Undersized tyre": {
        "installed": "Omega E10",
        "power": "40 hp",
        "speed": "1175",
        "application": "lobe blower",
        "driver_shaft": "2-1/8 in",
        "driven_shaft": "1-7/8 in",
        "units": "inch",
    },
    "No name": {"kinds": "jaw", "diameter": "54", "length": "64"},
}

AXES = {
    "Servo ball screw": {
        "motor": "servo",
        "peak_torque": "4.46",
        "speed": "3000",
        "driver_shaft": "14",
        "driven_shaft": "12",
        "parallel": "0.03",
        "angular": "0.2",
        "axial": "0.05",
    },
    "Pump": {
        "power": "75",
        "speed": "1480",
        "driver_shaft": "65",
        "driven_shaft": "55",
        "parallel": "0.2",
        "angular": "0.1",
        "axial": "0.5",
        "application": "centrifugal pump",
    },
    "Cooling tower": {
        "power": "50 hp",
        "speed": "1480",
        "driver_shaft": "2-1/8 in",
        "driven_shaft": "48",
        "parallel": "0.5",
        "angular": "0.1",
        "axial": "0.5",
        "shaft_gap": "2.5 m",
        "service_factor": "2",
    },
    "Nothing fits": {
        "power": "15",
        "speed": "1460",
        "driver_shaft": "42",
        "driven_shaft": "42",
        "parallel": "0.1",
        "angular": "0.1",
        "axial": "0.2",
        "max_length": "60",
    },
}

_SERVO = AXES["Servo ball screw"]
MACHINE = {
    "name": "gantry",
    "objective": ["inertia"],
    "limits": {"max_models": "2", "same_model": "y1, y2"},
    "axes": [
        _SERVO | {"name": "x"},
        _SERVO | {"name": "y1", "peak_torque": "8.4", "driver_shaft": "19", "driven_shaft": "15"},
        _SERVO | {"name": "y2", "peak_torque": "8.4", "driver_shaft": "19", "driven_shaft": "15"},
        _SERVO | {"name": "z", "peak_torque": "2.2", "driver_shaft": "11", "driven_shaft": "10"},
        _SERVO | {"name": "c", "peak_torque": "1.1", "driver_shaft": "8", "driven_shaft": "8"},
    ],
}

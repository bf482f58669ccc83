"""Other names that tables give to our columns. Word order and letter case do not matter."""

# Only names with one meaning belong here: `shaft`, `type` and `size` have several.
AXIS_SYNONYMS = {
    "name": "axis, axis name, drive, drive name, tag, tag no, tag number, equipment, id",
    "quantity": "qty, count",
    "motor": "motor type, motor kind, driver type",
    "power": "motor power, rated power, nominal power, leistung",
    "torque": "rated torque, running torque, nominal torque, continuous torque, motor torque, "
    "holding torque, drehmoment",
    "peak_torque": "max torque, motor peak torque",
    "speed": "motor speed, rated speed, running speed, nominal speed, operating speed, drehzahl",
    "max_speed": "top speed, peak speed",
    "driver_shaft": "motor shaft, drive shaft, driving shaft, d1, shaft 1, driver shaft diameter, "
    "motor shaft diameter, drive shaft diameter, driver bore, motor bore",
    "driven_shaft": "load shaft, pump shaft, d2, shaft 2, driven shaft diameter, "
    "load shaft diameter, pump shaft diameter, driven bore",
    "frame": "motor frame, frame size",
    "parallel": "parallel misalignment, parallel offset, radial misalignment, "
    "lateral misalignment, offset",
    "angular": "angular misalignment, angle",
    "axial": "axial misalignment, axial movement, end float, end play",
    "shaft_gap": "dbse, bse, gap, distance between shaft ends",
    "load": "load type, load class",
    "hours_per_day": "hours, hours day, hrs day, h day, daily hours",
    "starts_per_hour": "starts, starts hour, starts hr, starts h",
    "temperature": "temp, ambient, ambient temperature, ambient temp",
    "application": "driven machine",
    "service_factor": "sf",
    "zero_backlash": "backlash free",
    "max_diameter": "max od",
    "max_mass": "max weight",
    "motor_inertia": "rotor inertia",
    "screw_lead": "lead",
    "part": "coupling, order code",
}

CATALOG_SYNONYMS = {
    "model": "name, model name, model no, model number, part, part no, part number",
    "maker": "manufacturer, brand, make",
    "rated_torque": "torque, nominal torque, allowable torque, tn, tkn",
    "max_torque": "peak torque, tkmax",
    "max_speed": "speed",
    "parallel": "parallel misalignment, radial misalignment, lateral misalignment, offset",
    "angular": "angular misalignment, angle",
    "axial": "axial misalignment, end float, end play",
    "stiffness": "torsional stiffness",
    "inertia": "moment of inertia",
    "mass": "weight",
    "diameter": "od, outer diameter, outside diameter",
    "length": "overall length, oal",
    "bores": "standard bores, bore list",
    "temperature_min": "min temp",
    "temperature_max": "max temp",
    "zero_backlash": "backlash free",
    "price": "cost, unit price, unit cost, preis",
    "stock": "in stock, on hand, stock qty",
    "note": "notes, comment, comments, remark, remarks",
    "gap": "dbse, shaft gap",
}

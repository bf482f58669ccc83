"""The fictional parts that `shaftmate init catalog` writes, to show the format."""

SIZES: tuple[dict[str, str | float], ...] = (
    {
        "model": "Example-D34",
        "rated_torque": 7,
        "maker": "Example Works",
        "series": "Example-D",
        "kind": "disc",
        "elements": 2,
        "fixing": "clamp",
        "max_torque": 14,
        "max_speed": 10000,
        "parallel": 0.2,
        "angular": 2,
        "axial": 0.4,
        "stiffness": 4200,
        "inertia": 1.25e-5,
        "mass": 0.075,
        "diameter": 34,
        "length": 38,
        "bores": "6 8 10 12 14 15",
        "zero_backlash": "true",
        "note": "Fictional part; replace this row with your own",
    },
    {
        "model": "Example-S90",
        "rated_torque": 200,
        "series": "Example-S",
        "max_torque": 400,
        "max_speed": 4500,
        "diameter": 90,
        "order_code": "{model}-{gap} {hub1}{d1} {hub2}{d2}",
        "note": "Fictional part; it uses the tables below",
        "hub_set": "S90",
        "errata": "s-speed",
    },
)

OTHER_TABLES = """
[defaults]
# Your sizes go above. The tables from here on are optional: delete them with Example-S90.
# What the sizes of a series share.
series,maker,kind,elements,parallel (mm),angular (deg),axial (mm)
Example-S,Example Works,jaw,1,0.3,1,1.5

[hubs]
# The hubs that a size may have on either side. The standard one comes first.
hub_set,letter,fixing,bush,bore_min (mm),bore_max (mm),length (mm)
S90,B,key,,12,42,35
S90,F,taper_bush,1210,,32,35

[spacers]
# The shaft gaps that a size is sold for. One with cut_min is made to length.
model,gap (mm),cut_min (mm),cut_max (mm),length (mm),mass (kg),inertia (kg m2)
Example-S90,100,,,170,3.1,0.0028
Example-S90,140,,,210,3.5,0.0031
Example-S90,140,90,250,210,,

[restrictions]
# What the maker says beside its figures. "ask" leaves a part unverified.
series,when,effect,figure,text
Example-S,vertical,ask,,the maker asks to be consulted on vertical shafts
Example-S,speed,note,3000,Ask for balancing above 3000 rpm.

[errata]
# Doubts about a figure. Results with that size show them.
id,status,subject,printed,used,reason
s-speed,assumed,highest speed,none,that of the close-coupled type,the spacer type has no table
"""

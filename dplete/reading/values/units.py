"""Units that a header may name, as multiples of the unit that dplete works in."""

_METRES = {
    **dict.fromkeys(("m", "metre", "metres", "meter", "meters"), 1.0),
    **dict.fromkeys(("ft", "feet", "foot"), 0.3048),
    **dict.fromkeys(("in", "inch", "inches"), 0.0254),
    **dict.fromkeys(("yd", "yards"), 0.9144),
    **dict.fromkeys(("mi", "mile", "miles"), 1609.344),
    **{"km": 1000.0, "cm": 0.01, "mm": 0.001},
}
_SQUARE_METRES = {
    **{
        spelling: size**2
        for unit, size in _METRES.items()
        for spelling in (f"{unit}2", f"sq{unit}", f"{unit}sq", f"square{unit}")
    },
    **dict.fromkeys(("ha", "hectare", "hectares"), 10_000.0),
    **dict.fromkeys(("ac", "acre", "acres"), 4046.8564224),
    "100m2": 100.0,
    **dict.fromkeys(("qm", "kvm", "mq"), 1.0),  # German, Nordic and Italian
}
_GRAMS = {
    **dict.fromkeys(("g", "gm", "gram", "grams"), 1.0),
    **dict.fromkeys(("lb", "lbs", "pounds"), 453.59237),
    **{"kg": 1000.0, "mg": 0.001, "oz": 28.349523125},
}
_SPEEDS = {
    spelling: _METRES[unit]
    for unit in ("m", "cm", "ft")
    for spelling in (f"{unit}pers", f"{unit}persec", f"{unit}s", f"{unit}ps")
}

# role -> (the unit assumed where the header names none, the units allowed)
UNITS = {
    "area": ("m2", _SQUARE_METRES),
    "cross_section": ("m2", _SQUARE_METRES),
    "reach-length": ("m", _METRES),
    "width": ("m", _METRES),
    "length": ("mm", {unit: size * 1000 for unit, size in _METRES.items()}),
    "weight": ("g", _GRAMS),
    "velocity": ("m/s", _SPEEDS),
    "cobble": ("per cent", {"pct": 1.0, "percent": 1.0}),
    "wood": ("pieces/m2", {"perm2": 1.0, "piecesperm2": 1.0}),
    "turbidity": ("NTU", {"ntu": 1.0}),
}
UNIT_WORDS = {unit for _, allowed in UNITS.values() for unit in allowed}
BODY_UNITS = ("mm", "cm", "in", "inch", "inches")  # in which no reach is measured
SYSTEMS = {"metric": True, "si": True, "english": False, "imperial": False}  # whether metric

"""The units that --per offers, as factors on the densities that every result has."""

_ACRE, _MILE, _POUND = 4046.8564224, 1609.344, 453.59237  # in m2, m and g

# unit -> its columns, each with the column that it comes from and the factor
UNITS = {
    "ha": {"per_ha": ("per_100m2", 100.0), "kg_per_ha": ("g_per_m2", 10.0)},
    "km": {"per_km": ("per_100m", 10.0)},
    "1000m2": {"per_1000m2": ("per_100m2", 10.0)},
    "mile": {"per_mile": ("per_100m", _MILE / 100)},
    "acre": {"per_acre": ("per_100m2", _ACRE / 100), "lb_per_acre": ("g_per_m2", _ACRE / _POUND)},
}
UNIT_COLUMNS = [name for columns in UNITS.values() for name in columns]

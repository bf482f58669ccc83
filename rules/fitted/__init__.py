"""A part as it would be on an axis: the `part` that every rule reads."""

"""The catalog as numpy columns, so that a rule reads every part at once."""

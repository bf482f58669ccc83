"""Reading the shipped tables, and joining a maker's sizes with its other tables."""

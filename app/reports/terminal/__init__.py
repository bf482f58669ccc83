"""Results as lines of 80 columns, a file for each view."""

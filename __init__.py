"""Chooses shaft couplings."""

"""Couplings as data: models, quantities, the shipped tables, order codes and lint."""

"""Readers of machine files, axis lists and catalogs, as people type and save them."""

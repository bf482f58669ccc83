"""Ranking, the machine model, enumeration and explanations."""

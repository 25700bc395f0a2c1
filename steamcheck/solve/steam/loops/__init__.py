"""Solves the looped parts of the steam network by Newton's method."""

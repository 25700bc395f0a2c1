"""Turns rules and their findings into text."""

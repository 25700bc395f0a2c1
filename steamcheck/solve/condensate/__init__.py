"""Solves the water side: drain legs, return lines, vessels and pumped lines."""

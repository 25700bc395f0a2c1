"""Solves the steam side: its flows, pressures and enthalpies."""

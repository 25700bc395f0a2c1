"""Reads the settled system into each component's figures, each with the working that gave it."""

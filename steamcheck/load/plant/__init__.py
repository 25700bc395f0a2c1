"""Builds a plant from its file, its included files and its survey."""

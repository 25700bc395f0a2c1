"""Reads rule files, and the settings that configure them."""

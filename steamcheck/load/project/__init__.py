"""Reads a project's configuration, baseline, rule settings and waivers."""

"""Reads YAML files and spreadsheets into a plant, keeping the file, line and column of every value."""

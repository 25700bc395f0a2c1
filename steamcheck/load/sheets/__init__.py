"""Reads line lists and trap surveys from CSV and XLSX files."""

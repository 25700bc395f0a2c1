"""Validates nodes against the JSON Schemas, and converts their values as the schemas say."""

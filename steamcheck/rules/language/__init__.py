"""Defines the expression language of rules: its syntax, types, units, names and evaluation."""

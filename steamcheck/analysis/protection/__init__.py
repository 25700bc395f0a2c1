"""Finds the highest pressure that each component can see, and what its safety valves must relieve."""

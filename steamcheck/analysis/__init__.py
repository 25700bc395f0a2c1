"""Reads a converged state, and never changes it, into each component's results and their workings."""

"""Runs the rules over a solved plant and collects their verdicts."""

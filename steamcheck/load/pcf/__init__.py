"""Reads piping geometry from the piping component files (PCF) that CAD programs export."""

"""Presents an audit in each output format. This stage computes no engineering."""

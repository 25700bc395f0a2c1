"""Follows the condensate that forms in steam lines to the drains that catch it."""

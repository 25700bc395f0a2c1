"""Sets findings aside by waiver or baseline, and compares the findings of two runs."""

"""The output formats other than the HTML report and the schematic, one module each."""

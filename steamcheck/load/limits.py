"""Limits on the size of input. A file that passes one is refused before it can exhaust the machine."""

FILE_BYTES = 32_000_000  # of one file, and of a plant with all that it includes
VALUES = 4_000_000  # names and values in one YAML file, an alias counted as all that it stands for
NESTING = 32
COMPONENTS = 200_000
CASES = 200
COMPONENTS_IN_ALL_CASES = 1_000_000
INCLUDED_FILES = 1_000
PROBLEMS = 1_000  # reading stops once this many problems are known
WORKBOOK_BYTES = 64_000_000  # unpacked
SHEET_CELLS = 2_000_000  # in one CSV file or workbook
PCF_PARTS = 200_000  # in all the PCF files of one import
PCF_CROWDING = 200  # different points of PCF parts in a cube of 100 mm

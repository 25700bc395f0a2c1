"""Constants, and the units in which the publications write their equations."""

GRAVITY = 9.80665
ZERO_CELSIUS = 273.15
BAR = 1e5
HOUR = 3600.0
POUND = 0.45359237
BTU = 1055.05585262
# The water that defines Kv, in kg/m³.
KV_WATER_DENSITY = 1000.0
# Isentropic exponent of superheated steam; IEC 60534-2-1 sizing takes it for saturated steam too.
STEAM_EXPONENT = 1.3
NEAR_ATMOSPHERE = 5000.0  # Pa; our own bound on a stated pressure that counts as that of the open air

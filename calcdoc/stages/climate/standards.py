"""The standards for snow and wind, as the report cites them."""

SNOW = "DIN EN 1991-1-3:2010-12"
SNOW_NA = "DIN EN 1991-1-3/NA:2019-04"
WIND = "DIN EN 1991-1-4:2010-12"
WIND_NA = "DIN EN 1991-1-4/NA:2010-12"

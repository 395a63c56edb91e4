"""The standards and their editions, as the report cites them."""

EC0 = "DIN EN 1990:2010-12"
EC0_NA = "DIN EN 1990/NA:2010-12"
EC1 = "DIN EN 1991-1-1:2010-12"
EC1_NA = "DIN EN 1991-1-1/NA:2010-12"
EC3 = "DIN EN 1993-1-1:2010-12"
EC3_NA = "DIN EN 1993-1-1/NA:2018-12"
EC5 = "DIN EN 1995-1-1:2010-12"
EC5_NA = "DIN EN 1995-1-1/NA:2013-08"
EC3_PLATES = "DIN EN 1993-1-5:2019-10"
EC3_PLATES_NA = "DIN EN 1993-1-5/NA:2018-11"

AMENDMENTS = {
    EC0_NA: ("DIN EN 1990/NA/A1:2012-08",),
    EC3: ("DIN EN 1993-1-1/A1:2014-07",),
    EC5: ("DIN EN 1995-1-1/A2:2014-07",),
}
"""What a citation of the standard includes."""

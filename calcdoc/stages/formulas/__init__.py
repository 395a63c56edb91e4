"""Free formulas: the `steps` and `tables` of calculations and worksheets, and inputs that start with "="."""

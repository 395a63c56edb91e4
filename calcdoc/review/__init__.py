"""Reading somebody's calculation: trace, diff, verify, ticks and the review page."""

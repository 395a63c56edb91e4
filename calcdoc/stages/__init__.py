"""What position types are built from, named as the headings of a sheet."""

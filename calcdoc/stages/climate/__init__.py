"""Snow and wind on a building, from the project's `[location]`."""

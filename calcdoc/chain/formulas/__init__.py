"""The parts of a formula that are decided when it is recorded: names, branches and tables."""

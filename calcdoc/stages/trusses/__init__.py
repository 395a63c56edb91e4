"""What girders of chords and web bars share: combinations, lateral restraint, and their steel."""

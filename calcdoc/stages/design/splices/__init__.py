"""Riveted splices: what those of plate girders and of rolled beams have in common."""

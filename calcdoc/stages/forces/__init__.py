"""Schnittgrößen: statics as a person would write them."""

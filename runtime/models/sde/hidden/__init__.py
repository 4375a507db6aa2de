"""Typed equations that need a filter: with observation lines, hidden states, or missing cells."""

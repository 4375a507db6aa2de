"""Fits of hidden states that are not linear."""

"""Typed equations whose variables are all seen, by the quasi-likelihood of each step."""

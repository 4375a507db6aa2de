"""Typed equations:  dX = a dt + c dW  or  c dJ,  with drift a and scale c."""

"""For panels: how parameters vary between series, their values in each, and what can go wrong."""

"""From the table as it is written to a row for each time, in each series."""

"""Random paths: their noise, and the frame they are returned in."""

"""What each kind of line says: an equation, a definition, a correlation, or a law."""

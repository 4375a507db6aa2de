"""Files that symsde writes and reads back: versioned JSON, written atomically."""

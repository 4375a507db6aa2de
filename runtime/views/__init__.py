"""Results as text, LaTeX, HTML and pictures. Text from users is escaped wherever it goes."""

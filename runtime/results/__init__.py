"""A fit as users see it: numbers, text, pictures and files. Their own text is always escaped."""

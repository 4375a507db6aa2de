"""The cells of a table: what they hold, where they lie, and what users may say of them."""

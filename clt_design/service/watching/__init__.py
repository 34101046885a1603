"""`watch`: one job on the engineer's own disk, checked at each save and shown on a page."""

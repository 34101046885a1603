"""The input of `size`, `span-table` and `section`."""

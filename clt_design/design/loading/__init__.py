"""Load cases, their combinations and patterns, and how they pass from one member to the next."""

"""Where a member's supports, openings and joints lie. The input rules and the design both read this."""

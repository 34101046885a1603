"""A member's layup as a section: its plies, boards, cracks, movement and plate stiffness."""

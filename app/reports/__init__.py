"""Results for people to read: in the terminal, as a calculation sheet and as tables."""

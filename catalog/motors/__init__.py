"""Motors by name: the shipped library, and a user's own."""

"""What an installed coupling is, whether it is strong enough, and what can take its place."""

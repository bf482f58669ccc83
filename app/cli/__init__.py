"""The `shaftmate` command."""

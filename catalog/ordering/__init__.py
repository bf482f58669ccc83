"""What a coupling is bought as: hubs, elements, bushes and spacers, and their prices."""

"""Order codes and names: writing them, and finding the rows that they mean."""

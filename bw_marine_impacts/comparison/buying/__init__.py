"""The side of a comparison that a project has a say in: what is bought, and other methods."""

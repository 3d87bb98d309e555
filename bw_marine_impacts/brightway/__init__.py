"""The only place that imports Brightway. Importing this package itself does not."""

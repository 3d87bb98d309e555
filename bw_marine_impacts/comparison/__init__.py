"""Comparing farms and activities: scores, contributions and uncertainty."""

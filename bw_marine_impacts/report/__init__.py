"""Plots, and results laid out as text or as a page. matplotlib and jinja2 are imported late."""

"""Users' tables and what they mean: farms as inventories, and own regions, sites and factors."""

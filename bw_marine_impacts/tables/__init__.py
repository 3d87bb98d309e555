"""The one reader of users' tables: CSV or XLSX as people save them, DataFrames and records."""

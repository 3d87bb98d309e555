"""From the file of a register to a `listing.Listing`, which has its wind rows as typed columns.

`recognising` tells which register and which sheets, `headers` finds the columns, and `wind_rows`
reads their cells. `values` turns cells into texts and numbers, and `row_outcomes` keeps the account
of what becomes of each row.
"""

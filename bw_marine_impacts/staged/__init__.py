"""The six stages of Heinis & de Jong (2015), chapter 5, for a whole table at once."""

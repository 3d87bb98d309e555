"""What the numbers of a result say: who ranks where, how surely, and why."""

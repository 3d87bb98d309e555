"""``python -m bw_marine_impacts``."""

from .cli import main

if __name__ == "__main__":
    main()

"""`python -m ttcheck`."""

import sys

from ttcheck.cli import main

if __name__ == "__main__":
    sys.exit(main())

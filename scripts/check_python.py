"""Stop at once on a Python for which requirements.lock has no wheels. Any Python 3 can run this."""

import sys

OLDEST, NEWEST = (3, 11), (3, 14)

if not OLDEST <= sys.version_info[:2] <= NEWEST:
    sys.exit(
        "The versions in requirements.lock need Python {}.{} to {}.{}, and this is {}.{}. "
        "Name another, as in: make install PYTHON=python3.11".format(
            *(OLDEST + NEWEST + sys.version_info[:2])
        )
    )

import sys

from lsfs.cli.main import main

sys.exit(main())

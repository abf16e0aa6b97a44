import sys

from obeecol.cli import main

sys.exit(main())

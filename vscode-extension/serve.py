"""Starts the bundled server. Under `python -I -S`, the libraries beside this file are the only ones in reach."""

import sys
from pathlib import Path

if __name__ == "__main__":
    sys.path.append(str(Path(__file__).with_name("libs")))
    from normalform.cli import main

    main()

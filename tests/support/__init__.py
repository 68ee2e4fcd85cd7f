import os
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]
# The environment's own commands come first, whether it is activated or not.
TOOLS = Path(sys.executable).parent
ENVIRONMENT = {**os.environ, "PATH": f"{TOOLS}{os.pathsep}{os.environ['PATH']}"}
NORMALFORM = [sys.executable, "-m", "normalform"]

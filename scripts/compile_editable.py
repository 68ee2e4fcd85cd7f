"""pip compiles what it installs, but not a checkout. Where Python may not write bytecode, each start would compile."""

from compileall import compile_dir
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CompileEditable(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            compile_dir(Path(self.root, "server"), quiet=2)

import json
import os
import subprocess

import pytest

from normalform import __version__
from normalform.ide.actions import NAMES
from normalform.limits import MEANINGS
from tests.support import ENVIRONMENT, ROOT

EXTENSION = ROOT / "vscode-extension"
MANIFEST = json.loads((EXTENSION / "package.json").read_text("utf-8"))


@pytest.mark.skipif("CODE_SERVER" not in os.environ, reason="needs Chromium, and a start through scripts/test")
def test_the_packaged_extension_in_vs_code():
    scenarios = sorted(map(str, EXTENSION.glob("test/*.test.mjs")))
    command = ["node", "--test", "--test-concurrency=1", "--test-reporter=tap", *scenarios]
    result = subprocess.run(command, env=ENVIRONMENT, capture_output=True, text=True, timeout=1800)
    assert result.returncode == 0, result.stdout + result.stderr
    assert "# pass 0" not in result.stdout


def test_the_palette_has_every_transformation():
    commands = [entry["command"].rpartition(".") for entry in MANIFEST["contributes"]["commands"]]
    assert {name for group, _, name in commands if group == "normalform.transform"} == set(NAMES)


def test_the_settings_have_every_limit():
    settings = {key.lower() for key in MANIFEST["contributes"]["configuration"]["properties"]}
    assert {f"normalform.{name.replace('_', '')}" for name in MEANINGS} <= settings


def test_the_extension_has_the_version_of_its_server():
    assert MANIFEST["version"] == __version__

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Workbench } from "./workbench.mjs";

const GRAMMAR = { "a.grammar": "S → aSb | ab\n" };

test("an untrusted workspace cannot choose what is run", async (context) => {
  const code = new Workbench();
  context.after(() => code.stop());
  const program = join(code.folder, "program");
  const settings = JSON.stringify({ "normalform.path": program, "normalform.python": program });
  const files = { ...GRAMMAR, program: `#!/bin/sh\ntouch "$0.ran"\nexit 1\n`, ".vscode/settings.json": settings };
  await code.start({ files, isTrusted: false });

  await code.open("a.grammar");
  await code.statusBarShows("Restricted Mode");
  await code.statusBarShows("Not in Chomsky normal form");
  assert.equal(existsSync(`${program}.ran`), false);
});

test("a path that does not work is named", async (context) => {
  const code = new Workbench();
  context.after(() => code.stop());
  await code.start({ files: GRAMMAR, machineSettings: { "normalform.path": join(code.home, "missing") } });

  await code.open("a.grammar");
  await code.page.locator(".notification-toast", { hasText: /Cannot run .*missing/ }).waitFor();
});

test("without a Python it says what to install, and starts once there is one", async (context) => {
  const code = new Workbench();
  context.after(() => code.stop());
  // VS Code would take the PATH of a login shell, so it gets one that says nothing.
  const environment = { PATH: code.home, SHELL: join(code.folder, "shell") };
  await code.start({ files: { ...GRAMMAR, shell: "#!/bin/sh\n" }, environment });

  await code.open("a.grammar");
  const message = code.page.locator(".notification-toast", { hasText: "needs Python 3.11 or newer" });
  await message.waitFor();

  const python = execFileSync("python3", ["-c", "import sys; print(sys.executable)"], { encoding: "utf8" });
  symlinkSync(python.trim(), join(code.home, "python3"));
  await message.getByRole("button", { name: "Try Again" }).click();
  await code.statusBarShows("Not in Chomsky normal form");
});

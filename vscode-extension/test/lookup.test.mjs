import assert from "node:assert/strict";
import { existsSync } from "node:fs";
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

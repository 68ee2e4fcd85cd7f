import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import { Workbench } from "./workbench.mjs";

const code = new Workbench();
const program = join(code.folder, "program");

before(() =>
  code.start({
    isTrusted: false,
    files: {
      "a.grammar": "S → aSb | ab\n",
      program: `#!/bin/sh\ntouch "$0.ran"\nexit 1\n`,
      ".vscode/settings.json": JSON.stringify({ "normalform.path": program, "normalform.python": program }),
    },
  }),
);
afterEach((context) => code.picture(`after ${context.name}`));
after(() => code.stop());

test("an untrusted workspace cannot choose what is run", async () => {
  await code.open("a.grammar");
  await code.statusBarShows("Restricted Mode");
  await code.statusBarShows("Not in Chomsky normal form");
  assert.equal(existsSync(`${program}.ran`), false);
});

test("a path that does not work is named", async () => {
  await code.configure({ "normalform.path": join(code.home, "missing") });
  await code.page.locator(".notification-toast", { hasText: /Cannot run .*missing/ }).waitFor();
});

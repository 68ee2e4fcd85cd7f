/** Finds the command that starts the server. */
import { execFile } from "node:child_process";
import { homedir } from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";

export type Command = [program: string, ...words: string[]];

export class NoServerError extends Error {}

interface PythonExtension {
  environments: { getActiveEnvironmentPath(): { path: string } };
}

// Neither the workspace, PYTHONPATH nor site-packages may lend the bundle a module.
const ISOLATED = ["-I", "-S"];
const VERSION_TEST = "import sys; sys.exit(sys.version_info < (3, 11))";
const PROBE_MILLISECONDS = 15_000;
const ON_PATH: Command[] = [
  ["python3"],
  ["python"],
  ...(process.platform === "win32" ? [["py", "-3"] as Command] : []),
  ...[15, 14, 13, 12, 11].map((minor): Command => [`python3.${minor}`]),
];

/** `home` is the extension's folder. Programs start there, since Windows looks in the working directory first. */
export async function findServer(home: string, log: vscode.LogOutputChannel): Promise<Command> {
  async function works([program, ...words]: Command): Promise<boolean> {
    try {
      await promisify(execFile)(program, words, { cwd: home, timeout: PROBE_MILLISECONDS, windowsHide: true });
      return true;
    } catch (error) {
      log.info(`Passed over ${program}: ${(error as Error).message.trim()}`);
      return false;
    }
  }

  const installed = programSetting("path");
  if (installed) {
    if (await works([installed, "--version"])) return [installed, "server"];
    throw new NoServerError(`Cannot run ${installed}. Correct the setting normalform.path, or leave it empty.`);
  }
  for await (const python of pythons()) {
    if (await works([...python, ...ISOLATED, "-c", VERSION_TEST])) {
      return [...python, ...ISOLATED, path.join(home, "bundled", "serve.py"), "server"];
    }
  }
  throw new NoServerError(
    "normalform needs Python 3.11 or newer. Install it from python.org, or name it in the setting normalform.python.",
  );
}

async function* pythons(): AsyncGenerator<Command> {
  const chosen = programSetting("python");
  if (chosen) yield [chosen];
  const active = await pythonOfPythonExtension();
  if (active) yield [active];
  yield* ON_PATH;
}

async function pythonOfPythonExtension(): Promise<string | undefined> {
  // It would pick a virtual environment inside the workspace.
  if (!vscode.workspace.isTrusted) return undefined;
  try {
    const api = await vscode.extensions.getExtension<PythonExtension>("ms-python.python")?.activate();
    return api?.environments.getActiveEnvironmentPath().path;
  } catch {
    return undefined;
  }
}

/** A bare name is looked up on PATH. A relative path starts at the workspace, and so needs its trust. */
function programSetting(key: string): string | undefined {
  const value = vscode.workspace.getConfiguration("normalform").get<string>(key)?.trim();
  if (!value) return undefined;
  const program = value.replace(/^~(?=[/\\])/, () => homedir()).replace("${workspaceFolder}", ".");
  if (path.isAbsolute(program) || !/[/\\]/.test(program)) return program;
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
  return folder && vscode.workspace.isTrusted ? path.resolve(folder, program) : undefined;
}

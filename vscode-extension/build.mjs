// Builds the two scripts into dist/, and the server with its dependencies into bundled/.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";

const common = { bundle: true, minify: true, outdir: "dist", entryNames: "[name]" };
await build({ ...common, entryPoints: ["src/extension.ts"], platform: "node", external: ["vscode"] });
await build({ ...common, entryPoints: ["src/webview/page.ts"], platform: "browser" });

const python = process.env.PYTHON ?? (process.platform === "win32" ? "python" : "python3");
const pip = (...words) =>
  execFileSync(python, ["-m", "pip", "--quiet", "--disable-pip-version-check", ...words], { stdio: "inherit" });
// Pure wheels for the oldest Python, so that one package serves every platform.
const portable = [
  "--only-binary=:all:",
  "--implementation=py",
  "--abi=none",
  "--platform=any",
  "--python-version=3.11",
];

const wheels = mkdtempSync(join(tmpdir(), "normalform-"));
try {
  rmSync("bundled", { recursive: true, force: true });
  pip("wheel", "--no-deps", "--wheel-dir", wheels, "..");
  pip("install", ...portable, "--no-compile", "--target", "bundled/libs", join(wheels, readdirSync(wheels)[0]));
} finally {
  rmSync(wheels, { recursive: true });
}
copyFileSync("serve.py", "bundled/serve.py");
copyFileSync("../LICENSE", "LICENSE");

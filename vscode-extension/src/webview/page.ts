/** Runs inside a panel: shows what the server rendered, and reports clicks and words. */
import { debounced } from "../debounce";
import type { FromPage, ToPage } from "../messages";

declare function acquireVsCodeApi(): {
  postMessage(message: FromPage): void;
  getState(): string | undefined;
  setState(word: string): void;
};

const PAUSE_MILLISECONDS = 150;
const editor = acquireVsCodeApi();
const shown = new Map<string, string>();

function show({ place, css, html }: ToPage): void {
  const target = document.getElementById(place);
  if (!target || shown.get(place) === html) return;
  shown.set(place, html);
  if (css) document.getElementById("served-style")!.textContent = css;
  // The button under the keyboard's focus is about to go; the one that takes its place inherits the focus.
  const buttons = () => [...target.querySelectorAll("button")];
  const focused = buttons().findIndex((button) => button === document.activeElement && document.hasFocus());
  target.innerHTML = html;
  buttons()[focused]?.focus({ preventScroll: true });
}

function report({ target }: MouseEvent): void {
  if (!(target instanceof Element)) return;
  const { apply, rule } = target.closest("button")?.dataset ?? {};
  const name = rule ?? target.closest(".non-terminal")?.querySelector("text")?.textContent;
  if (apply) editor.postMessage({ kind: "apply", step: apply });
  else if (name) editor.postMessage({ kind: "reveal", name });
}

function watchWordBox(box: HTMLInputElement): void {
  const send = (ifEmpty: string | null) => {
    editor.setState(box.value);
    editor.postMessage({ kind: "try", word: box.value || ifEmpty });
  };
  box.value = editor.getState() ?? "";
  box.addEventListener(
    "input",
    debounced(() => send(null), PAUSE_MILLISECONDS),
  );
  box.form?.addEventListener("submit", (event) => {
    event.preventDefault();
    send("");
  });
  box.focus();
}

window.addEventListener("message", ({ data, origin }: MessageEvent<ToPage>) => origin === window.origin && show(data));
document.addEventListener("click", report);
document.querySelectorAll("input").forEach(watchWordBox);
editor.postMessage({ kind: "ready" });

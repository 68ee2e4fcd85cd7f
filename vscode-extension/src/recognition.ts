/** Which documents are grammars. A language that another extension owns is never taken over. */
import * as path from "node:path";
import * as vscode from "vscode";
import { debounced } from "./debounce";
import { LANGUAGE, recogniseRequest } from "./protocol";
import type { Server } from "./server";

export const GRAMMAR_FILES = {
  scheme: "file",
  pattern: "**/*.{grammar,pcfg,gr,jff,jflap,bnf,ebnf,iso-ebnf,wsn,abnf,gbnf,lark,g4,y,yy,ypp}",
};
const SHARED_FILES = { pattern: "**/*.{txt,cfg,cnf}" };
// What VS Code itself gives to files with those names.
const DEFAULT_LANGUAGES = ["plaintext", "properties", "ini"];
// Spares most ordinary text the start of a server. The server has the last word.
const SIGNS_OF_RULES = /->|=>|::=|[→⟶|\uf0ae]|−>|\\rightarrow|normalform:|^\s*[\d.]+\t/m;
const SNIFFED_LINES = 5000;
const TYPING_PAUSE_MILLISECONDS = 700;

export function isServed(document: vscode.TextDocument): boolean {
  return vscode.languages.match([LANGUAGE, GRAMMAR_FILES], document) > 0;
}

export function recogniseGrammars(server: Server): vscode.Disposable {
  // VS Code reopens a document to change its language. One that is in here and not ours was changed back by hand.
  const adopted = new Set<string>();

  async function consider(document: vscode.TextDocument): Promise<void> {
    if (isServed(document)) await server.running(document.languageId !== LANGUAGE);
    const key = document.uri.toString();
    if (adopted.has(key) || !isCandidate(document)) return;
    const text = document.getText(new vscode.Range(0, 0, SNIFFED_LINES, 0));
    if (!isServed(document) && !SIGNS_OF_RULES.test(text)) return;
    const name = document.isUntitled ? "untitled.txt" : path.basename(document.fileName);
    if ((await server.ask(recogniseRequest, { name, text })) && !document.isClosed && isCandidate(document)) {
      adopted.add(key);
      await vscode.languages.setTextDocumentLanguage(document, LANGUAGE);
    }
  }

  function forget({ uri }: vscode.TextDocument): void {
    const key = uri.toString();
    setTimeout(() => vscode.workspace.textDocuments.some((open) => open.uri.toString() === key) || adopted.delete(key));
  }

  const considerAll = () => vscode.workspace.textDocuments.forEach((document) => void consider(document));
  const afterTyping = debounced(consider, TYPING_PAUSE_MILLISECONDS);
  considerAll();
  return vscode.Disposable.from(
    server.onDidStart(considerAll),
    vscode.workspace.onDidOpenTextDocument(consider),
    vscode.workspace.onDidCloseTextDocument(forget),
    vscode.workspace.onDidChangeTextDocument(({ document }) => isCandidate(document) && afterTyping(document)),
  );
}

function isCandidate(document: vscode.TextDocument): boolean {
  return (
    DEFAULT_LANGUAGES.includes(document.languageId) &&
    (document.isUntitled ||
      (document.uri.scheme === "file" && vscode.languages.match([GRAMMAR_FILES, SHARED_FILES], document) > 0)) &&
    vscode.workspace.getConfiguration("normalform", document).get("recogniseByContent", true)
  );
}

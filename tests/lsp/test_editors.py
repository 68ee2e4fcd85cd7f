"""The features through pytest-lsp, under the capabilities of real editors."""

import asyncio

import pytest
import pytest_lsp
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from tests.support import NORMALFORM

URI = "file:///nowhere/g.grammar"
FILE = types.TextDocumentIdentifier(URI)
# The form feed and the emoji stand where a wrong count of lines or columns would show.
TEXT = "# one\ftwo\nS → '😀' Opt | Opt Opt\nOpt → b | ε\n"
_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


@pytest_lsp.fixture(
    params=["neovim", "emacs", "visual-studio-code"],
    config=pytest_lsp.ClientServerConfig(server_command=[*NORMALFORM, "server"]),
)
async def client(request, lsp_client: pytest_lsp.LanguageClient):
    capabilities = pytest_lsp.client_capabilities(request.param)
    result = await lsp_client.initialize_session(types.InitializeParams(capabilities=capabilities))
    lsp_client.text_document_did_open(
        types.DidOpenTextDocumentParams(types.TextDocumentItem(URI, "normalform", 1, TEXT))
    )
    lsp_client.offered = result.capabilities
    yield
    await lsp_client.shutdown_session()


@pytest.fixture
def editor(client):
    return Editor(client, client.offered)


class Editor:
    def __init__(self, client, offered):
        self.client, self.offered = client, offered
        self.codec, self.width = _CODECS[offered.position_encoding or "utf-16"]

    def at(self, piece):
        *above, before = TEXT[: TEXT.index(piece)].split("\n")
        return types.Position(len(above), len(before.encode(self.codec)) // self.width)

    def offset(self, position):
        lines = TEXT.split("\n")
        before = lines[position.line].encode(self.codec)[: position.character * self.width].decode(self.codec)
        return sum(len(line) + 1 for line in lines[: position.line]) + len(before)

    def text_of(self, extent):
        return TEXT[self.offset(extent.start) : self.offset(extent.end)]

    def after(self, edit):
        text, edits = TEXT, edit.document_changes[0].edits if edit.document_changes else edit.changes[URI]
        for change in reversed(edits):
            text = text[: self.offset(change.range.start)] + change.new_text + text[self.offset(change.range.end) :]
        return text

    async def findings(self):
        if self.offered.diagnostic_provider:
            return (await self.client.text_document_diagnostic_async(types.DocumentDiagnosticParams(FILE))).items
        async with asyncio.timeout(60):
            while URI not in self.client.diagnostics:
                await asyncio.sleep(0.01)
        return self.client.diagnostics[URI]


async def test_findings_and_actions(editor):
    findings = await editor.findings()
    assert [(f.code, editor.text_of(f.range)) for f in findings] == [
        ("nonsolitary-terminal", "'😀'"),
        ("epsilon-rule", "ε"),
    ]
    asked = types.CodeActionParams(FILE, findings[1].range, types.CodeActionContext(findings[1:]))
    actions = await editor.client.text_document_code_action_async(asked)
    assert "refactor.rewrite.normalform.cnf" in [getattr(action, "kind", "") for action in actions]
    fix = actions[0] if actions[0].edit else await editor.client.code_action_resolve_async(actions[0])
    assert editor.after(fix.edit) == "# one\ftwo\nS → '😀' Opt | '😀' | Opt Opt | Opt | ε\nOpt → b\n"


async def test_navigation_and_rename(editor):
    client, use = editor.client, editor.at("Opt")
    [definition] = await client.text_document_definition_async(types.DefinitionParams(FILE, use))
    assert definition.range.start == editor.at("Opt →")
    uses = await client.text_document_references_async(types.ReferenceParams(types.ReferenceContext(False), FILE, use))
    assert [editor.text_of(found.range) for found in uses] == ["Opt"] * 3
    assert len(await client.text_document_document_highlight_async(types.DocumentHighlightParams(FILE, use))) == 4
    outline = await client.text_document_document_symbol_async(types.DocumentSymbolParams(FILE))
    assert [symbol.name for symbol in outline] == ["S", "Opt"]
    assert [symbol.name for symbol in await client.workspace_symbol_async(types.WorkspaceSymbolParams("op"))] == ["Opt"]
    [item] = await client.text_document_prepare_call_hierarchy_async(types.CallHierarchyPrepareParams(FILE, use))
    [call] = await client.call_hierarchy_incoming_calls_async(types.CallHierarchyIncomingCallsParams(item))
    assert call.from_.name == "S"

    edit = await client.text_document_rename_async(types.RenameParams(FILE, use, "Maybe"))
    assert editor.after(edit) == TEXT.replace("Opt", "Maybe")
    with pytest.raises(JsonRpcException, match="S"):
        await client.text_document_rename_async(types.RenameParams(FILE, use, "S"))


async def test_insight(editor):
    client, whole = editor.client, types.Range(types.Position(0, 0), types.Position(9, 0))
    hover = await client.text_document_hover_async(types.HoverParams(FILE, editor.at("Opt")))
    assert all(word in hover.contents.value for word in ("Nullable", "FIRST", "FOLLOW"))
    completions = await client.text_document_completion_async(types.CompletionParams(FILE, editor.at("b |")))
    assert {"Opt", "ε"} <= {item.label for item in completions.items}
    [lens] = await client.text_document_code_lens_async(types.CodeLensParams(FILE))
    assert list(lens.command.arguments) == [URI, "term"]
    hints = await client.text_document_inlay_hint_async(types.InlayHintParams(FILE, whole))
    assert [hint.position.line for hint in hints] == [1, 2]

    data = (await client.text_document_semantic_tokens_full_async(types.SemanticTokensParams(FILE))).data
    kinds = [editor.offered.semantic_tokens_provider.legend.token_types[kind] for kind in data[3::5]]
    assert [kind for kind in kinds if kind != "operator"][-3:] == ["type", "string", "keyword"]

"""Findings as diagnostics: the fast ones at once, and those of searches when they are ready."""

from __future__ import annotations

import asyncio
from contextlib import suppress

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified, JsonRpcException

from normalform.checks.check import Finding
from normalform.checks.running import Results
from normalform.errors import CancelledError
from normalform.limits import Budget
from normalform.lsp.connection import Json
from normalform.lsp.server import Subject, log, server
from normalform.lsp.snapshot import Snapshot

MOST = 1000
_SEVERITIES = {"error": 1, "warning": 2, "info": 3}
_FADED = ("unreachable", "duplicate-rule")


def is_pulled() -> bool:
    """Only a client that can be asked to pull again would ever see the late findings."""
    return bool(server.can("text_document.diagnostic") and server.can("workspace.diagnostics.refresh_support"))


def check(snapshot: Snapshot) -> None:
    snapshot.findings = server.start(
        server.workers.run("analysis", lambda budget: _find(snapshot, budget), None, lambda: snapshot.is_stale)
    )
    server.start(_report(snapshot))


def _log_failure(code: str) -> None:
    log.exception("The check %s failed. The other checks go on.", code)


def _find(snapshot: Snapshot, budget: Budget) -> Results:
    budget.check_cancelled()
    document = server.read_now(snapshot)
    if document is None:
        return Results([])
    budget.limits = document.settings.limits
    return document.findings(budget, slow=False, most=MOST, on_failure=_log_failure)


async def findings(snapshot: Snapshot) -> list[Finding]:
    assert snapshot.findings
    try:
        return (await asyncio.shield(snapshot.findings)).findings + snapshot.slow_findings.findings
    except CancelledError:
        raise JsonRpcContentModified("The text has changed.") from None


async def _report(snapshot: Snapshot) -> None:
    def search(subject: Subject) -> Results:
        subject.budget.check_cancelled()
        return subject.document.findings(subject.budget, fast=False, most=MOST // 10, on_failure=_log_failure)

    with suppress(JsonRpcException):
        await findings(snapshot)
        if not is_pulled():
            _push(snapshot)
        if not snapshot.is_stale and snapshot.document and snapshot.document.has_slow_checks():
            results = await server.work_on(snapshot, search, "search", f"Checking {snapshot.origin.name}")
            if results and results.findings and not snapshot.is_stale:
                snapshot.slow_findings = results
                await server.protocol.ask(types.WORKSPACE_DIAGNOSTIC_REFRESH) if is_pulled() else _push(snapshot)


def _push(snapshot: Snapshot) -> None:
    if not snapshot.is_stale:
        params = {"uri": snapshot.uri, "version": snapshot.version, "diagnostics": _diagnostics(snapshot)}
        server.protocol.tell(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)


def clear(uri: str) -> None:
    if not is_pulled():
        server.protocol.tell(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, {"uri": uri, "diagnostics": []})


async def pull(params: types.DocumentDiagnosticParams) -> Json:
    while snapshot := server.files.open.get(params.text_document.uri):
        with suppress(JsonRpcContentModified):
            await findings(snapshot)
            return {"kind": "full", "items": _diagnostics(snapshot)}
    return {"kind": "full", "items": []}


def _diagnostics(snapshot: Snapshot) -> list[Json]:
    assert snapshot.findings
    fast, slow = snapshot.findings.result(), snapshot.slow_findings
    found = slow.findings + fast.findings
    omitted = fast.omitted + slow.omitted + max(0, len(found) - MOST)
    if len(found) > MOST:
        found.sort(key=lambda finding: _SEVERITIES[finding.check.severity])
    items = [diagnostic(snapshot, finding) for finding in found[:MOST]]
    top = {"range": snapshot.text.range((0, 0)), "source": "normalform"}
    if omitted:
        message = f"{omitted:,} more findings are not shown. `normalform check` lists them all."
        items.append({**top, "severity": 3, "code": "more-findings", "message": message})
    if snapshot.settings_error and snapshot.document:
        message = f"{snapshot.settings_error} That file is passed over."
        items.append({**top, "severity": 1, "code": "bad-settings", "message": message})
    return items


def diagnostic(snapshot: Snapshot, finding: Finding) -> Json:
    text, check = snapshot.text, finding.check
    item = {
        "range": text.range(finding.span),
        "severity": _SEVERITIES[check.severity],
        "code": check.code,
        "source": "normalform",
        "message": finding.message,
    }
    if check.code in _FADED and server.can("text_document.publish_diagnostics.tag_support"):
        item["tags"] = [types.DiagnosticTag.Unnecessary]
    if finding.related:
        item["relatedInformation"] = [
            {"location": {"uri": snapshot.uri, "range": text.range(span)}, "message": note}
            for span, note in finding.related
        ]
    return item

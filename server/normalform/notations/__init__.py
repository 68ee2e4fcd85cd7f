"""Bytes to Source to Grammar, and a changed Grammar to text edits. Nothing here knows a step."""

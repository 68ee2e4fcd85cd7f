"""Facts about a Grammar, computed on demand and cached. Nothing here knows text or files."""

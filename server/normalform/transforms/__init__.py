"""Steps from a Grammar to a Grammar with the same language. Nothing here knows text or files."""

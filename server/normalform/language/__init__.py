"""Questions about words: parse, enumerate, compare, ambiguity. Nothing here knows text or files."""

"""One file a check. Every run loads them all, so a fix imports its step only when it is asked for."""

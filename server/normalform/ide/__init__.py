"""A Document and what an editor, a command or a program asks of it, on plain offsets."""

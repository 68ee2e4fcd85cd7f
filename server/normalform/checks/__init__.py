"""Source to findings. Each check is one file with its detection, message, manual entry and fixes."""

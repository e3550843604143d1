"""The benchmark: each part measures a ratio side by side and prints it against its target."""

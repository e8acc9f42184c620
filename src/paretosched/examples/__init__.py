"""The examples to start from: invented programmes for a chief to overwrite."""

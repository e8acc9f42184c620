"""The epsilon-constraint engine. Knows integer objectives and nothing of scheduling."""

"""The jobs that join the model, the engine, the checker and the store."""

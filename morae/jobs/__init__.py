"""Long work with a voice, such as batches."""

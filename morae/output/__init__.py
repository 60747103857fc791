"""Writing audio, timings, captions and plots, and playing sound."""

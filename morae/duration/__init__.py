"""Duration backends, and the control of rate and length."""

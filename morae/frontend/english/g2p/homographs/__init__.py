"""Words of one spelling and several sounds, told apart by their context."""

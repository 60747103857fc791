"""Context features for phones that come from labels, not from an analyzer."""

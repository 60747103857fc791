"""A voice from half a minute of a person's speech."""

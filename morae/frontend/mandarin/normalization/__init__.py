"""From written text to the words that a person would say."""

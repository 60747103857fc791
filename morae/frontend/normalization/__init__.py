"""The parts of text normalisation that all languages share."""

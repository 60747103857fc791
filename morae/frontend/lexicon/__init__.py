"""The user's own readings."""

from morae.frontend.lexicon.entries import Entry
from morae.frontend.lexicon.lookup import Lexicon

__all__ = ["Entry", "Lexicon"]

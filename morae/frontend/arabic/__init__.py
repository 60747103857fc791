"""Modern Standard Arabic."""

from morae.frontend.arabic.g2p.buckwalter import from_buckwalter

__all__ = ["from_buckwalter"]

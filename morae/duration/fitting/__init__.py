"""What the backends share while they are fitted. Speaking never imports this package.

The names here are for backends in other packages too.
"""

from morae.duration.fitting.graph import Lengths, Sentence, export_lengths, export_states
from morae.duration.fitting.states import TreeSettings
from morae.duration.fitting.table import tabulate

__all__ = ["Lengths", "Sentence", "TreeSettings", "export_lengths", "export_states", "tabulate"]

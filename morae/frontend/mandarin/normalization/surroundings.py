"""The words that tell how a figure or a sign beside them is read."""

from morae.frontend.normalization.surroundings import Cues

CUES = Cues("mandarin/data/normalization/cues.tsv")

# The backends that need no audio, with their default settings, and two ways to improve `pmt`.
seeds: 3
backends:
  pmt:
  merlin-dnn:
  elm-dt:
  class-dnn:
  binned:
  tree:
  pmt-words: {backend: pmt, vocabulary: 500}
  pmt-ensemble: {backend: pmt, ensemble: 3}

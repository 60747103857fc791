# The headline on CMU ARCTIC slt: the default backend, its baseline, and what pre-training adds.
seeds: 3
backends:
  pretrained: {backend: pmt, start_from: en}
  pmt:
  tree:
  pretrained-ensemble: {backend: pmt, start_from: en, ensemble: 3}

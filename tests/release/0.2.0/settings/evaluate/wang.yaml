# Wang et al., "Combining extreme learning machine and decision tree for duration prediction in HMM
# based speech synthesis": the paper's machine, the two changes that it discusses, and Morae's own.
seeds: 3
backends:
  tree:
  plain: &paper
    backend: elm-dt
    hidden: 3500
    separate: false
    feature_weights: false
  initials-and-finals-apart: {<<: *paper, separate: true}
  outliers-kept: {<<: *paper, outliers: none}
  with-feature-weights: {<<: *paper, feature_weights: true}

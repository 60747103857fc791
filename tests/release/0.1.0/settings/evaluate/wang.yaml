# Wang et al., "Combining extreme learning machine and decision tree for duration prediction in HMM
# based speech synthesis": the paper's machine, and the two changes that it discusses.
backends:
  tree:
  elm-dt: &paper
    backend: elm-dt
    hidden: 3500
    separate: false
  initials-and-finals-apart: {<<: *paper, separate: true}
  outliers-kept: {<<: *paper, outliers: none}

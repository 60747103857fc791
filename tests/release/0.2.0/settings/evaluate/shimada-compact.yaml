# The four models of shimada.yaml, with the network that voices ship. Each has 12 epochs.
seeds: 3
backends:
  frame: {backend: frame-dnn}
  state: &compact {backend: mdn-hsmm, unit: state, most_steps: null}
  phone: {<<: *compact, unit: phone}
  mora: {<<: *compact, unit: mora}

# Shimada et al., "Low computational cost speech synthesis based on deep neural networks using
# hidden semi-Markov model structures": the frame-level baseline and the three input units,
# with the paper's network. Each has 50 epochs.
seeds: 3
backends:
  frame:
    backend: frame-dnn
    dense: [1024, 1024, 1024]
    activation: sigmoid
    input_dropout: 0
    learning_rate: 0.001
    epochs: 50
  state: &paper
    backend: mdn-hsmm
    unit: state
    dense: [1024, 1024, 1024]
    activation: sigmoid
    input_dropout: 0
    duration_weight: 1
    learning_rate: 0.001
    initial_epochs: 10
    epochs: 40
    most_steps: null
    batch: 48  # about one utterance
    margin: 40
  phone: {<<: *paper, unit: phone}
  mora: {<<: *paper, unit: mora}

# Wei, Hunt and Skilling, "Neural network-based modeling of phonetic durations": the ablation of
# their table 1, and their best model. Rows with true_rate are told each test utterance's length.
# As in the paper, every model has 30 epochs. A batch is 512 phones, where the paper has 64.
seeds: 3
backends:
  no-context: &baseline
    backend: binned
    dense: [256, 256]
    context: 0
    factors: []
    dropout: 0
    input_dropout: 0
    epochs: 30
    patience: 30
    most_steps: null
  baseline: &one-neighbour {<<: *baseline, context: 1}
  only-onset: {<<: *one-neighbour, factors: [onset]}
  only-stress: {<<: *one-neighbour, factors: [stress]}
  only-pause: {<<: *one-neighbour, factors: [pause]}
  only-predictability: {<<: *one-neighbour, factors: [predictability]}
  only-rate: {<<: *one-neighbour, factors: [rate], true_rate: true}
  all: &all
    <<: *one-neighbour
    factors: [onset, stress, pause, predictability, rate]
    true_rate: true
  without-onset: {<<: *all, factors: [stress, pause, predictability, rate]}
  without-stress: {<<: *all, factors: [onset, pause, predictability, rate]}
  without-pause: {<<: *all, factors: [onset, stress, predictability, rate]}
  without-predictability: {<<: *all, factors: [onset, stress, pause, rate]}
  without-rate: {<<: *all, factors: [onset, stress, pause, predictability], true_rate: false}
  best: {<<: *all, dense: [256, 256, 256], context: 3}

# Chen, Bian and Yu, "Discrete duration model for speech synthesis": the four criteria, with the
# paper's network for slt. For its 13-hour corpus the paper has 256 units a layer.
split: [600, 300, 200]
seeds: 3
backends:
  mse: &paper
    backend: pmt
    criterion: mse
    dense: []
    lstm: [128, 128, 128]
    bidirectional: false
    bumps: 0
    pause_weight: 1
    epochs: 20
    dropout: 0.1
    input_dropout: 0.15
    weight_decay: 0.2
  ce: {<<: *paper, criterion: ce}
  mt: {<<: *paper, criterion: mt}
  p-mt: {<<: *paper, criterion: p-mt}
  # Cross-entropy has the most to learn, so this shows whether 20 epochs are simply too few for it.
  ce-longer: {<<: *paper, criterion: ce, epochs: 80, patience: 20}
  # Morae's own network under both criteria, which tells the criterion's gain from the network's.
  default-mse: {backend: pmt, criterion: mse}
  default-p-mt: {backend: pmt}

# The defaults guard against overfitting an hour of speech. Several hours bear a larger p-MT network
# with less regularisation. Chosen on JSUT's development split.
backends:
  tree:
  pmt:
  elm-dt:
  class-dnn:
  merlin-dnn:
  binned:
  pmt-large:
    backend: pmt
    dense: [256, 128]
    lstm: [64]
    dropout: 0.1
    input_dropout: 0.05
    weight_decay: 0.15
    learning_rate: 0.004
    mse_weight: 0.15

format: 1
name: ''
description: ''
credit: ''
licence: ''
synthetic: false
sample_rate: null
pitch_range: null
alignments: own
start_from: auto
sound_like: null
audit:
  threshold: 3.0
  drop_share: 0.0
backends:
- tree
- pmt
- elm-dt
- class-dnn
- merlin-dnn
- binned
- mdn-hsmm
default_duration: null
durations:
  tree:
    mdl_factor: null
    smallest_leaf: 10
  pmt:
    mdl_factor: null
    smallest_leaf: 10
    pause_weight: 0.2
    epochs: 2
    most_steps: 5000
    batch: 64
    optimizer: adam
    learning_rate: 0.02
    weight_decay: 0.5
    patience: 8
    dense:
    - 4
    lstm:
    - 4
    bidirectional: true
    activation: relu
    dropout: 0.25
    input_dropout: 0.25
    criterion: p-mt
    mse_weight: 0.05
    longest: 60
    bumps: 6
    vocabulary: 0
    start_from: null
    ensemble: 1
    distil: false
  elm-dt:
    mdl_factor: null
    smallest_leaf: 10
    pause_weight: 0.2
    hidden: 8
    separate: true
    outliers: utterance
    consonant_outliers: 0.01
    vowel_outliers: 0.003
    ridge: null
    feature_weights: true
  class-dnn:
    mdl_factor: null
    smallest_leaf: 10
    epochs: 2
    most_steps: 2000
    batch: 512
    optimizer: adam
    learning_rate: 0.003
    weight_decay: 0.1
    patience: 8
    networks:
      lstm:
        dense:
        - 4
        lstm:
        - 2
        bidirectional: false
        activation: relu
        dropout: 0.0
        input_dropout: 0.0
    search: []
    choice: {}
    fewest_examples: 200
    target: log
  merlin-dnn:
    mdl_factor: null
    smallest_leaf: 10
    pause_weight: 0.2
    epochs: 2
    most_steps: 5000
    batch: 64
    optimizer: adam
    learning_rate: 0.02
    weight_decay: 0.1
    patience: 8
    dense:
    - 4
    lstm: []
    bidirectional: true
    activation: tanh
    dropout: 0.0
    input_dropout: 0.15
  binned:
    mdl_factor: null
    smallest_leaf: 10
    pause_weight: 0.2
    epochs: 2
    most_steps: 5000
    batch: 64
    optimizer: adam
    learning_rate: 0.02
    weight_decay: 0.1
    patience: 8
    dense:
    - 4
    lstm: []
    bidirectional: true
    activation: relu
    dropout: 0.1
    input_dropout: 0.1
    context: 3
    factors:
    - onset
    - stress
    - pause
    - predictability
    - rate
    true_rate: false
  mdn-hsmm:
    mdl_factor: null
    smallest_leaf: 10
    epochs: 1
    most_steps: 4000
    batch: 64
    optimizer: adam
    learning_rate: 0.02
    weight_decay: 0.05
    patience: 8
    dense:
    - 4
    lstm: []
    bidirectional: true
    activation: relu
    dropout: 0.0
    input_dropout: 0.05
    unit: phone
    initial_epochs: 2
    margin: 12
    duration_weight: 20.0
  frame-dnn:
    mdl_factor: null
    smallest_leaf: 10
    epochs: 12
    most_steps: null
    batch: 1024
    optimizer: adam
    learning_rate: 0.003
    weight_decay: 0.05
    patience: 8
    dense:
    - 256
    - 256
    lstm: []
    bidirectional: true
    activation: relu
    dropout: 0.0
    input_dropout: 0.05
  average:
    members:
    - backend: tree
    - backend: elm-dt
      hidden: 4
acoustic:
  width: 192
  hidden: 128
  dropout: 0.15
  epochs: 24
  max_steps: 12000
  batch_size: 16
  learning_rate: 0.008
  weight_decay: 0.1
  phone_layers: 6
  frame_layers: 3
postfilter:
  envelope: 1.5
  pitch: 1.2
  learned_envelope: 1.25
  breath: 0.5
  voicing: 1.0
seed: 0
vocoder:
  steps: 2000
  epochs: 8
  channels: 128
  layers: 4
denoise: null

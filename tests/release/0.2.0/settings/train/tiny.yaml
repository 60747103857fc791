format: 1
name: tiny
description: A test fixture, too small to be understood
credit: Learned from the built-in voice en-sarah.
synthetic: true
start_from: scratch
backends:
- tree
- pmt
- elm-dt
- class-dnn
- merlin-dnn
- binned
- mdn-hsmm
- frame-dnn
- average
acoustic:
  width: 8
  hidden: 8
  epochs: 8
  batch_size: 8
  learning_rate: 0.02
vocoder:
  steps: 30
  channels: 16
  layers: 1
durations:
  pmt:
    epochs: 2
    batch: 64
    dense:
    - 4
    learning_rate: 0.02
    lstm:
    - 4
    longest: 60
    bumps: 6
  elm-dt:
    hidden: 8
  class-dnn:
    epochs: 2
    networks:
      lstm:
        dense:
        - 4
        lstm:
        - 2
        bidirectional: false
  merlin-dnn:
    epochs: 2
    batch: 64
    dense:
    - 4
    learning_rate: 0.02
  binned:
    epochs: 2
    batch: 64
    dense:
    - 4
    learning_rate: 0.02
  mdn-hsmm:
    epochs: 1
    batch: 64
    dense:
    - 4
    learning_rate: 0.02
    initial_epochs: 2
  average:
    members:
    - backend: tree
    - backend: elm-dt
      hidden: 4

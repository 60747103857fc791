# Zangar et al., "Duration modeling using DNN for Arabic speech synthesis", at the paper's sizes.
# The search trains up to 36 networks, and wants a GPU.
# Merlin's network is written as a `class-dnn` whose classes all choose it, so that it has the same
# loss, optimiser and schedule as the others.
seeds: 3
backends:
  tree:
  papers-winners:
    <<: &training
      backend: class-dnn
      optimizer: rmsprop
      learning_rate: 0.0005
      weight_decay: 0
      epochs: 50
      most_steps: null
      patience: 5
      networks:
        dense: {dense: [512, 256], activation: tanh}
        lstm: {lstm: [1024, 512, 512], bidirectional: false}
        dense-blstm: {dense: [512, 512], lstm: [128, 128], activation: tanh}
        small-dense-blstm: {dense: [16, 16], lstm: [16, 16], activation: tanh}
    choice:
      consonant: {network: dense-blstm, subset: class}
      geminate: {network: small-dense-blstm, subset: class}
      short_vowel: {network: dense-blstm, subset: class}
      long_vowel: {network: dense, subset: class}
      pause: {network: lstm, subset: all}
  class-dnn:
    <<: *training
    search: [class, family, phones, all]
  merlin:
    <<: *training
    networks:
      merlin: {dense: [1024, 1024, 1024, 1024, 1024, 1024], activation: tanh}
    choice:
      consonant: &shared {network: merlin, subset: all}
      geminate: *shared
      short_vowel: *shared
      long_vowel: *shared
      pause: *shared

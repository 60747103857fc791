# The comparison of zangar.yaml, with networks small enough for a CPU.
#
# Merlin's network is written as a `class-dnn` whose classes all choose it. So on each target, both
# sides have the same loss, weight of pauses, optimiser and schedule for each network.
seeds: 3
backends:
  tree:
  class-log: &search
    <<: &schedule {backend: class-dnn, epochs: 25, most_steps: null}
    # The paper's winners are all on these two subsets, and mostly of these two kinds.
    search: [class, all]
    networks:
      dense: {dense: [128, 64], activation: tanh, dropout: 0.1, input_dropout: 0.15}
      dense-blstm: {dense: [128, 64], lstm: [32], activation: tanh, dropout: 0.1, input_dropout: 0.15}
  merlin-log: &merlin
    <<: *schedule
    networks:
      merlin: {dense: [96, 96, 96, 96, 96, 96], activation: tanh, input_dropout: 0.15}
    choice:
      consonant: &shared {network: merlin, subset: all}
      geminate: *shared
      short_vowel: *shared
      long_vowel: *shared
      pause: *shared
  class-linear: {<<: *search, target: linear}
  merlin-linear: {<<: *merlin, target: linear}
  # The five classes may keep five networks, so here Merlin's one gets the epochs of five.
  merlin-log-longer: {<<: *merlin, epochs: 125, patience: 40}

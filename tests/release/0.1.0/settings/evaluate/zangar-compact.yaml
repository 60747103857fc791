# The search of zangar.yaml with networks small enough for a CPU.
backends:
  tree:
  merlin-dnn:
    most_steps: 2000
  one-network:  # the best of the three on JSUT's development split, trained on everything
    backend: class-dnn
    most_steps: 2000
    choice:
      consonant: &shared {network: lstm, subset: all}
      geminate: *shared
      short_vowel: *shared
      long_vowel: *shared
      pause: *shared
  class-dnn:
    most_steps: 2000
    search: [class, family, all]

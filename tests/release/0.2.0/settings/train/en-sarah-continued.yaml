# tts train CORPUS --lang en -o en-sarah --config recipes/voices/en-sarah-continued.yaml \
#     --add acoustic --add vocoder --add pmt
# CORPUS is from recipes/teacher/make_corpus.py, with af_sarah.bin, --minutes 107 and --seed 2.
# The folder en-sarah is what en-sarah.yaml made.
start_from: ./en-sarah
pitch_range: [100, 380]
denoise: false
audit:
  threshold: .inf
durations:
  pmt: {start_from: ./en-sarah, epochs: 10, learning_rate: 0.002}
acoustic:
  epochs: 12
  learning_rate: 0.004
  dropout: 0.1
vocoder:
  steps: 4000
postfilter:
  pitch: 1.0
  voicing: 10

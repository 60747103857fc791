# tts train DATA/en_slt --lang en -o en --config recipes/voices/en.yaml
name: en
description: US English, a woman
credit: >-
  Learned from CMU ARCTIC slt, copyright 2003 Carnegie Mellon University. This is a model trained
  on those recordings, not the recordings themselves.
licence: free for any use, keeping the CMU ARCTIC notice
start_from: scratch
acoustic:
  epochs: 60

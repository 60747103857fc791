# tts train DATA/zh_synthetic --lang zh -o zh --config recipes/voices/zh.yaml
name: zh
description: Mandarin, a woman's voice
synthetic: true
credit: >-
  Learned from synthetic speech: Kokoro-82M (voice zf_xiaoxiao) reading sentences of AISHELL-3
  (Beijing Shell Shell Technology).
licence: Apache-2.0
start_from: en-sarah
acoustic:
  epochs: 16
vocoder:
  steps: 2000
postfilter:
  learned_envelope: 1.4
  pitch: 1.1

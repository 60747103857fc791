format: 1
nginx: engine x
en:
  Nguyen: W IH1 N
  approx.: approximately
zh:
  单老师: shan4 lao3 shi1
ja:
  日本橋: {reading: ニッポンバシ, accent: 3}
ar:
  علم: عَلَم

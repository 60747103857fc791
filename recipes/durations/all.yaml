# Every standard backend with its default settings, and what can be added to `pmt` in any language.
seeds: 3
backends:
  pmt:
  merlin-dnn:
  elm-dt:
  class-dnn:
  binned:
  tree:
  mdn-hsmm:
  pmt-words: {backend: pmt, vocabulary: 500}
  pmt-ensemble: {backend: pmt, ensemble: 3}
  pmt-distilled: {backend: pmt, ensemble: 3, distil: true}

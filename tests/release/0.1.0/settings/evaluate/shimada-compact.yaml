# The three input units of shimada.yaml, with the network that voices ship.
backends:
  state: {backend: mdn-hsmm, unit: state}
  phone: {backend: mdn-hsmm, unit: phone}
  mora: {backend: mdn-hsmm, unit: mora}

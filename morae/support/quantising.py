"""Making a graph's large products in whole numbers, which a CPU does two to four times as fast.

A voice stores its weights as floats. As it is loaded, those of its wide layers and its LSTM are
rounded, and ONNX Runtime rounds their inputs to eight bits as it runs.
"""

import re

import numpy as np

from morae.support.protobuf import Message, parsed, serialised

# The numbers of the fields in onnx.proto.
_GRAPH, _OPSETS = 7, 8
_NODES, _WEIGHTS, _RESULTS = 1, 5, 12
_INPUTS, _OUTPUTS, _OPERATOR, _ATTRIBUTES, _DOMAIN = 1, 2, 4, 5, 7
_SHAPE, _TYPE, _NAME, _DATA = 1, 2, 8, 9
_TYPES = {"float32": 1, "int8": 3}
_MICROSOFT = b"com.microsoft"

_WIDE_BIAS = re.compile(rb"(blocks\.\d+\.(?:widen|narrow)|mix)\.bias")
# With seven bits, a processor that has only AVX2 never overflows, and so gives the same sums.
_LARGEST = 63
_ONNX_GATES = [0, 3, 1, 2]


def quantised(content: bytes) -> bytes:
    """A graph from `export_graph`, to run on a CPU. Layers are known by their names in torch."""
    model = parsed(content)
    editor = _Editor(parsed(model[_GRAPH][0]))
    for node in editor.nodes:
        if node[_OPERATOR] == [b"Add"] and (wide := _WIDE_BIAS.fullmatch(node[_INPUTS][0])):
            editor.round_layer(node, wide[1])
        elif node[_OPERATOR] == [b"LSTM"]:
            editor.round_lstm(node)
    model[_GRAPH] = [editor.result()]
    model[_OPSETS].append(serialised({1: [_MICROSOFT], 2: [1]}))
    return serialised(model)


class _Editor:
    def __init__(self, graph: Message) -> None:
        self._graph = graph
        self.nodes = list(map(parsed, graph[_NODES]))
        self._makers = {name: node for node in self.nodes for name in node[_OUTPUTS]}
        self._weights = {each[_NAME][0]: each for each in map(parsed, graph[_WEIGHTS])}

    def round_layer(self, addition: Message, layer: bytes) -> None:
        """One node takes the place of a product and the addition of its bias."""
        bias, product = addition[_INPUTS]
        if (weight := self._halved(layer + b".weight")) is not None:
            inputs = [self._makers[product][_INPUTS][0], *self._rounded(layer, weight), bias]
            addition[_INPUTS] = inputs
            addition[_OPERATOR], addition[_DOMAIN] = [b"DynamicQuantizeMatMul"], [_MICROSOFT]

    def round_lstm(self, node: Message) -> None:
        inputs = [*node[_INPUTS], b""][:8]
        for place, kind in enumerate((b"lstm.weight_ih_l0", b"lstm.weight_hh_l0"), 1):
            found = (self._halved(kind + way) for way in (b"", b"_reverse"))
            if len(ways := [each for each in found if each is not None]) < 2:
                return
            gates = np.array([np.vstack([np.split(w, 4)[g] for g in _ONNX_GATES]) for w in ways])
            inputs[place], *scales = self._rounded(kind, gates)
            inputs += scales
        node[_INPUTS] = inputs
        node[_OPERATOR], node[_DOMAIN] = [b"DynamicQuantizeLSTM"], [_MICROSOFT]

    def result(self) -> bytes:
        """The graph, less the nodes and weights that nothing reads any more."""
        needed, nodes = {parsed(each)[1][0] for each in self._graph[_RESULTS]}, []
        for node in reversed(self.nodes):
            if not needed.isdisjoint(node[_OUTPUTS]):
                needed.update(node[_INPUTS])
                nodes.append(serialised(node))
        weights = [serialised(each) for name, each in self._weights.items() if name in needed]
        return serialised(self._graph | {_NODES: nodes[::-1], _WEIGHTS: weights})

    def _halved(self, name: bytes) -> np.ndarray | None:
        """A large weight. A small one is not stored as float16, nor worth rounding."""
        if not (stored := self._weights.get(name + b".half")):
            return None
        return np.frombuffer(stored[_DATA][0], "<f2").astype(np.float32).reshape(stored[_SHAPE])

    def _rounded(self, name: bytes, weight: np.ndarray) -> list[bytes]:
        """Add [..., outputs, inputs] as whole numbers, a scale for each output, and no offset."""
        scales = np.maximum(np.abs(weight).max(axis=-1), 1e-12) / _LARGEST
        whole = np.rint(weight / scales[..., None]).astype(np.int8).swapaxes(-1, -2)
        names = [name + each for each in (b".whole", b".scales", b".offsets")]
        for own, array in zip(names, (whole, scales, np.zeros_like(scales, np.int8)), strict=True):
            self._weights[own] = parsed(b"") | {
                _SHAPE: list(array.shape),
                _TYPE: [_TYPES[array.dtype.name]],
                _NAME: [own],
                _DATA: [array.tobytes()],
            }
        return names

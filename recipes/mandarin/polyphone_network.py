"""Convert g2pM's polyphone network into Morae's own file.

    pip install g2pM==0.1.2.5
    python recipes/mandarin/polyphone_network.py

g2pM (Kyubyong Park and Seanie Lee 2020, Apache-2.0) ships its weights as pickles. They are written
here as plain arrays at half precision, with the two directions of the LSTM stacked.
"""

import numpy as np
from g2pM import G2pM

from morae.frontend.mandarin.g2p.polyphone_network import FORMAT, WEIGHTS

MARKERS = ("시", "끝", "<UNK>")
"""What g2pM calls the start of a text, its end, and a character that it does not know."""


def main() -> None:
    source = G2pM()
    characters = [name for name in source.char2idx if len(name) == 1 and name not in MARKERS]
    classes = [source.idx2class[index].replace("u:", "v") for index in range(len(source.idx2class))]
    choices = [
        " ".join([character, *known])
        for character, readings in source.cedict.items()
        if len(known := [r for one in readings if (r := one.replace("u:", "v")) in classes]) > 1
    ]
    weights = {
        "embeddings": source.embeddings[[source.char2idx[c] for c in (*MARKERS, *characters)]],
        "inputs": np.stack([source.weight_ih.T, source.weight_ih_reverse.T]),
        "recurrent": np.stack([source.weight_hh.T, source.weight_hh_reverse.T]),
        "biases": np.stack(
            [source.bias_ih + source.bias_hh, source.bias_ih_reverse + source.bias_hh_reverse]
        ),
        "hidden": source.hidden_weight_l0.T,
        "hidden_biases": source.hidden_bias_l0,
        "output": source.hidden_weight_l1.T,
        "output_biases": source.hidden_bias_l1,
    }
    np.savez(
        WEIGHTS,
        format=FORMAT,
        credit="g2pM, by Kyubyong Park and Seanie Lee, Apache-2.0",
        characters="".join(characters),
        classes=" ".join(classes),
        choices="\n".join(choices),
        **{name: array.astype(np.float16) for name, array in weights.items()},
    )


if __name__ == "__main__":
    main()

"""Fits the network of src/main/audio/events to the examples in a folder, and writes its weights. Needs NumPy."""

import base64
import json
import sys
from pathlib import Path

import numpy as np

FEATURES, CHANNELS, DILATIONS = 88, 48, (1, 2, 4, 8, 16)
# Speech, another sound, another voice, a cut. A cut is labelled at only two steps of a take.
OUTPUT_WEIGHTS = np.array([0.5, 1.5, 1, 12], "f4")
EPOCHS, BATCH, RATE, DECAY, FEATURE_NOISE = 12, 12, 0.004, 0.05, 0.15
WEIGHTS = Path(__file__).parents[2] / "src/main/audio/events/weights.json"

Layer = list[np.ndarray]
random = np.random.default_rng(1)


def read_batches(folder: Path, part: str) -> list[list[np.ndarray]]:
    """Takes of like length go together, so that little of a batch is padding."""
    ends = np.cumsum(json.loads((folder / f"{part}.json").read_text()))
    takes = np.split(np.fromfile(folder / f"{part}.f32", "f4"), ends[:-1])
    takes = sorted((take.reshape(-1, FEATURES + 4) for take in takes), key=len)
    return [takes[first : first + BATCH] for first in range(0, len(takes), BATCH)]


def stack(takes: list[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    """Features and labels, by step and then by take."""
    rows = np.zeros((len(takes[-1]), len(takes), FEATURES + 4), "f4")
    rows[..., FEATURES:] = -1
    for index, take in enumerate(takes):
        rows[: len(take), index] = take
    return rows[..., :FEATURES], rows[..., FEATURES:]


def new_layer(inputs: int, outputs: int, scale: float) -> Layer:
    return [random.normal(0, scale / inputs**0.5, (inputs, outputs)).astype("f4"), np.zeros(outputs, "f4")]


def with_neighbours(values: np.ndarray, dilation: int) -> np.ndarray:
    """Each step beside the one so far before it and the one so far after."""
    steps, takes, width = values.shape
    rows = np.zeros((steps, takes, 3, width), "f4")
    rows[dilation:, :, 0] = values[:-dilation]
    rows[:, :, 1] = values
    rows[:-dilation, :, 2] = values[dilation:]
    return rows.reshape(steps * takes, -1)


def forward(layers: list[Layer], features: np.ndarray) -> tuple[np.ndarray, list]:
    shape, is_inside = (*features.shape[:2], -1), features[..., :1] > 0
    values, tape = features, []
    for index, ((weights, biases), dilation) in enumerate(zip(layers, (1, *DILATIONS))):
        rows = with_neighbours(values, dilation)
        sums = (rows @ weights + biases).reshape(shape)
        is_active = (sums > 0) & is_inside
        sums *= is_active
        values = sums if index == 0 else values + sums
        tape.append((rows, is_active, dilation))
    rows = values.reshape(-1, CHANNELS)
    return (rows @ layers[-1][0] + layers[-1][1]).reshape(shape), [*tape, rows]


def backward(layers: list[Layer], tape: list, errors: np.ndarray) -> list[Layer]:
    shape, errors = errors.shape[:2], errors.reshape(-1, 4)
    gradients = [[tape[-1].T @ errors, errors.sum(0)]]
    slopes = (errors @ layers[-1][0].T).reshape(*shape, CHANNELS)
    for index in range(len(layers) - 2, -1, -1):
        rows, is_active, dilation = tape[index]
        own = (slopes * is_active).reshape(-1, CHANNELS)
        gradients.insert(0, [rows.T @ own, own.sum(0)])
        if index > 0:
            spread = (own @ layers[index][0].T).reshape(*shape, 3, CHANNELS)
            slopes += spread[:, :, 1]
            slopes[:-dilation] += spread[dilation:, :, 0]
            slopes[dilation:] += spread[:-dilation, :, 2]
    return gradients


def validate(layers: list[Layer], batches: list[list[np.ndarray]]) -> np.ndarray:
    """The cross-entropy of each output."""
    losses, counts = np.zeros(4), np.zeros(4)
    for features, labels in map(stack, batches):
        logits = forward(layers, features)[0]
        losses += ((np.logaddexp(0, logits) - labels * logits) * (labels >= 0)).sum((0, 1))
        counts += (labels >= 0).sum((0, 1))
    return losses / counts


def fit(fitting: list[list[np.ndarray]], validating: list[list[np.ndarray]]) -> list[Layer]:
    """AdamW, at a rate that rises briefly and then falls to nothing."""
    hidden = [new_layer(3 * CHANNELS, CHANNELS, 0.5) for _ in DILATIONS]
    layers = [new_layer(3 * FEATURES, CHANNELS, 1), *hidden, new_layer(CHANNELS, 4, 0.2)]
    values = [value for layer in layers for value in layer]
    means, squares = ([np.zeros_like(value) for value in values] for _ in range(2))
    spreads = np.concatenate([batch[0][:, :FEATURES] for batch in fitting]).std(0).clip(0.2, 1)
    noise = random.normal(0, FEATURE_NOISE, (2000, BATCH, FEATURES)).astype("f4") * spreads
    noise[..., 0] = 0
    # The weights of a feature that varies little must be larger, and so move faster.
    paces = [np.tile(spreads.mean() / spreads, 3)[:, None], *[1] * (len(values) - 1)]
    count, total = 0, EPOCHS * len(fitting)
    for epoch in range(EPOCHS):
        for batch in random.permutation(len(fitting)):
            features, labels = stack(fitting[batch])
            steps, takes, _ = features.shape
            first = random.integers(len(noise) - steps)
            # Noise at each step, and a bias for each take, as another microphone would give.
            features = features + (noise[first : first + steps, :takes] + noise[first - 1, :takes] / 2) * features[..., :1]
            logits, tape = forward(layers, features)
            errors = ((1 + np.tanh(logits / 2)) / 2 - labels) * (labels >= 0) * OUTPUT_WEIGHTS
            count += 1
            rate = RATE * min(count / 200, 1) * (1 - count / total)
            gradients = (gradient for layer in backward(layers, tape, errors) for gradient in layer)
            for value, gradient, mean, square, pace in zip(values, gradients, means, squares, paces):
                mean += 0.1 * (gradient - mean)
                square += max(0.01, 1 / count) * (gradient**2 - square)
                value -= rate * (pace * mean / (np.sqrt(square) + 1e-6) + DECAY * value)
        print(epoch + 1, validate(layers, validating).round(4), flush=True)
    return layers


def describe(layer: Layer, dilation: int) -> dict:
    """A byte for each weight, and a scale for each output."""
    weights, biases = layer
    scales = np.abs(weights).max(0) / 127
    return {
        "dilation": dilation,
        "weights": base64.b64encode((weights / scales).round().T.astype("i1").tobytes()).decode(),
        "scales": [float(f"{scale:.4g}") for scale in scales],
        "biases": [float(f"{bias:.4g}") for bias in biases],
    }


if __name__ == "__main__":
    examples = Path(sys.argv[1])
    fitted = fit(read_batches(examples, "fitting"), read_batches(examples, "validating"))
    WEIGHTS.write_text(json.dumps(list(map(describe, fitted, (1, *DILATIONS, 0)))) + "\n")

"""Times scipy.fft in float32 on the benchmark's Gaussian field, and prints milliseconds as JSON."""

import json
import time

import numpy as np
from numpy.typing import NDArray
from scipy import fft

SIDE = 1024
PADDED = 1080
RANGE = 50
RUNS = 9

Field = NDArray[np.float32]


def root_spectrum() -> Field:
    lag = np.minimum(np.arange(PADDED), PADDED - np.arange(PADDED)).astype(np.float32)
    r = np.minimum(np.hypot(lag[:, None], lag) / RANGE, 1)
    return np.sqrt(np.maximum(fft.rfft2(1 - r * (1.5 - 0.5 * r * r)).real, 0))


def realize(gain: Field, seed: int) -> Field:
    noise = np.random.default_rng(seed).standard_normal((PADDED, PADDED), np.float32)
    return fft.irfft2(fft.rfft2(noise) * gain, noise.shape)[:SIDE, :SIDE]


def main() -> None:
    whole, each = [], []
    for seed in range(RUNS):
        start = time.perf_counter()
        gain = root_spectrum()
        prepared = time.perf_counter()
        assert realize(gain, seed).dtype == np.float32
        whole.append(1000 * (time.perf_counter() - start))
        each.append(1000 * (time.perf_counter() - prepared))
    print(json.dumps({"withSetUp": np.median(whole), "each": np.median(each)}))


if __name__ == "__main__":
    main()

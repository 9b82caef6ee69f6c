"""Models that several front ends are tried on."""

from typing import Any

import numpy as np
from numpy.typing import NDArray


def endless_knapsacks() -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Weights and capacities. Filling them with binaries has solutions, and no proof in reach."""
    weights = np.random.default_rng(1).integers(1, 100, (8, 70)).astype(np.float64)
    return weights, weights.sum(axis=1) // 2


def endless() -> dict[str, Any]:
    """Those knapsacks as the arguments of `midpath.solve`, but for the options."""
    weights, capacities = endless_knapsacks()
    return {
        "c": -weights.sum(axis=0),
        "integrality": 1,
        "bounds": (0, 1),
        "constraints": (weights, 0, capacities),
    }

"""Made-up sites for the tests."""

import numpy as np
import pandas as pd


def patients(rows: int = 600, seed: int = 1) -> pd.DataFrame:
    draw = np.random.default_rng(seed)
    stage = pd.Categorical(draw.choice(["low", "mid, or so", "high"], rows), ["unused", "low", "mid, or so", "high"])
    frame = pd.DataFrame({"age": draw.normal(60, 10, rows), "stage": stage, "arm": draw.choice(["a", "b"], rows)})
    score = (frame.age - 60) / 20 + 0.4 * (stage.codes - 2)
    return frame.assign(
        ill=(draw.random(rows) < 1 / (1 + np.exp(-score))).astype(int), weight=score + draw.normal(size=rows),
        visits=draw.poisson(np.exp(score)), days=draw.exponential(100 * np.exp(-score)))


def split(frame: pd.DataFrame, sites: int = 3) -> list[pd.DataFrame]:
    return [frame.iloc[i::sites] for i in range(sites)]


def pooled(frame: pd.DataFrame) -> pd.DataFrame:
    """statsmodels would give a category without rows a coefficient."""
    return frame.assign(stage=frame.stage.cat.remove_unused_categories())

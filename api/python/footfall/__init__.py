"""Footfall's simulated pedestrians as NumPy arrays, and its databases as pandas frames."""

from .database import points, trajectories
from .native import FootfallError, Status, version
from .world import UNTIL_TOLD, Model, State, StopUse, World

__all__ = [
    "FootfallError", "Model", "State", "Status", "StopUse", "UNTIL_TOLD", "World",
    "points", "trajectories", "version",
]

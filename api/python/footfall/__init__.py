"""Footfall's simulated pedestrians as NumPy arrays, and its databases as pandas frames."""

from .database import points, trajectories
from .native import FootfallError, Status, version
from .world import Model, State, World

__all__ = [
    "FootfallError", "Model", "State", "Status", "World", "points", "trajectories", "version",
]

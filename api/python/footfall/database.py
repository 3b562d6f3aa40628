"""The two views of a Footfall database, as pandas frames. The file is only read."""

from __future__ import annotations

import os
import sqlite3
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Optional, Union

if TYPE_CHECKING:
    import pandas

File = Union[str, "os.PathLike[str]", None]


def _read(view: str, dataset: Optional[str], database: File) -> pandas.DataFrame:
    import pandas

    path = Path(database or os.environ.get("FOOTFALL_DB") or "footfall.db")
    if not path.is_file():
        raise FileNotFoundError(f"{path}: no such database; make one with 'footfall ingest'")
    with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as connection:
        if dataset is None:
            return pandas.read_sql_query(f"select * from {view}", connection)
        names = [name for (name,) in connection.execute("select name from datasets order by 1")]
        if dataset not in names:
            raise LookupError(f"{path}: no dataset named '{dataset}'; it has {', '.join(names)}")
        query = f"select * from {view} where dataset = ?"
        return pandas.read_sql_query(query, connection, params=[dataset])


def points(dataset: Optional[str] = None, database: File = None) -> pandas.DataFrame:
    """A row per sample: dataset, person, t, x, y. The database is found as the program finds it."""
    return _read("points", dataset, database)


def trajectories(dataset: Optional[str] = None, database: File = None) -> pandas.DataFrame:
    """A row per person, with their duration, length, mean speed and scores."""
    return _read("trajectories", dataset, database)

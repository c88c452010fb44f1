"""Settling a note's variant from what is claimed and from its given data."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from grader.identity.claims import Claim
from grader.identity.naming import merged
from grader.results import Doubt, DoubtKind, Identity
from grader.wording.messages import Joined, Message, message
from grader.wording.variant_names import variant_name, variant_names
from reference.model.course import Course, Variant


@dataclass(frozen=True)
class Settled:
    identity: Identity
    variant: Variant | None
    doubts: tuple[Doubt, ...]
    owners: tuple[Variant, ...]
    """The variants whose data the note uses."""
    is_sure: bool = True
    """The variant is known, and no source that names another has as much authority."""


def settle(course: Course, claims: Sequence[Claim], owners: Sequence[Variant]) -> Settled:
    """The identity and variant, from claims in order of authority.

    `owners` are the variants whose given data the note uses; they decide only what no claim does.
    """
    if course.own_data:
        return Settled(replace(merged([claim.identity for claim in claims]), task=None), None, (), ())
    if not course.has_tasks:
        claims = [Claim(claim.source, replace(claim.identity, task=None)) for claim in claims]
    doubts = []
    usable = []
    for claim in claims:
        if _matching(course.variants, claim.identity):
            usable.append(claim)
        else:
            doubts.append(
                Doubt(DoubtKind.NO_SUCH_VARIANT, message("identity.no_such_variant", claim=_claim_message(claim)))
            )
    numbers = merged([claim.identity for claim in usable])
    said = [claim for claim in usable if (claim.identity.task, claim.identity.variant) != (None, None)]
    named = _matching(course.variants, numbers)
    if disagree := any(not _matching(named, claim.identity) for claim in said):
        doubts.append(
            Doubt(
                DoubtKind.VARIANTS_DISAGREE,
                message("identity.disagree", claims=Joined(tuple(map(_claim_message, said)), "; ")),
            )
        )
    candidates = named if len(named) == 1 else _matching(owners, numbers)
    variant = candidates[0] if len(candidates) == 1 else None
    if variant is None:
        doubts.append(
            Doubt(
                DoubtKind.VARIANT_AMBIGUOUS, message("identity.ambiguous", variants=variant_names(course, candidates))
            )
            if candidates
            else Doubt(DoubtKind.VARIANT_UNKNOWN, message("identity.unknown"))
        )
    elif owners and variant not in owners and not any(_same_givens(course, variant, owner) for owner in owners):
        names = {"variant": variant_names(course, [variant]), "owners": variant_names(course, owners)}
        doubts.append(Doubt(DoubtKind.DATA_OF_OTHER_VARIANT, message("identity.other_data", **names)))
    person = merged([claim.identity for claim in claims])
    task, number = (variant.task, variant.number) if variant else (numbers.task, numbers.variant)
    identity = replace(person, task=task if course.has_tasks else None, variant=number)
    is_sure = variant is not None and (not disagree or said[0].source in ("options", "roster"))
    return Settled(identity, variant, tuple(doubts), tuple(owners), is_sure)


def _same_givens(course: Course, first: Variant, second: Variant) -> bool:
    return all(value == second.data.get(name) for name, value in first.data.items() if name in course.steps)


def _matching(variants: Sequence[Variant], identity: Identity) -> list[Variant]:
    return [v for v in variants if identity.task in (None, v.task) and identity.variant in (None, v.number)]


def _claim_message(claim: Claim) -> Message:
    numbers = variant_name(claim.identity.task, claim.identity.variant)
    return message("identity.claim", source=message(f"identity.source.{claim.source}"), numbers=numbers)

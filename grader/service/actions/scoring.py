"""Switching a group to the scoring by faults, and the log's entry for any change of scoring."""

from dataclasses import replace

from django.db import transaction

from grader.config.settings import Scoring
from grader.pipeline.records import decode, encode
from grader.service.actions.decisions import record, request_marking
from grader.service.actions.kept_points import keep_released
from grader.service.marks.group_records import GroupRecords
from grader.service.store.models import Account, Act, Group


def was_switched(group: Group) -> bool:
    return group.decisions.filter(act=Act.SCORING, subject=Scoring.BY_FAULTS).exists()


@transaction.atomic
def set_scoring(author: Account, group: Group, scoring: Scoring) -> bool:
    """Says whether anything changed. Released homeworks keep their points, and the other notes are re-marked."""
    group.settings = Group.objects.select_for_update(no_key=True).get(pk=group.pk).settings
    records = GroupRecords(group)
    if records.rules.settings.scoring is scoring:
        return False
    released = records.rules.released if scoring is Scoring.BY_FAULTS else frozenset()
    keep_released(author, records, records.notes, is_switch=bool(released))
    group.settings = encode(replace(decode(group.settings), scoring=scoring))
    group.save(update_fields=["settings"])
    record(author, Act.SCORING, group, scoring, ", ".join(map(str, sorted(released))) or "—")
    request_marking(note for note in records.notes if not released.issuperset(records.version(note).numbers or [0]))
    return True

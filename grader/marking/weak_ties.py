"""The one place where a finding decides whether a line counts: a weakly tied line can confirm a step, not fault it.

Binding has chosen the line and said how weak the tie is. If the line does not bear the step out, the step is marked as
left out. No other line is tried in its place, so a list of guesses still learns no more than its last one does.
"""

from grader.binding.ties import Strength
from grader.marking.finding import Finding


def is_set_aside(strength: Strength, finding: Finding) -> bool:
    if strength is Strength.FAINT:
        return bool(finding.fault) or finding.unchecked
    return strength is Strength.TENTATIVE and bool(finding.fault) and not finding.self_evident

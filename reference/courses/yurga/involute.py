"""What raw measurements imply about a gear, for choosing among standard values and for telling the impossible."""

import math

from reference.courses.yurga.tables import Tables
from reference.model.sets import nearest

PRESSURE_ANGLE = math.radians(20)
BASE_PITCH_PER_MODULE = math.pi * math.cos(PRESSURE_ANGLE)
TEETH_PER_SPAN = 9
"""Table 3 ends at 81 teeth, and goes on by this step."""


def _involute(angle: float) -> float:
    return math.tan(angle) - angle


def _transverse(beta: float) -> float:
    return math.atan(math.tan(PRESSURE_ANGLE) / math.cos(math.radians(beta)))


def standard_module(tables: Tables, span: float, next_span: float) -> float:
    return nearest(tables.modules, (next_span - span) / BASE_PITCH_PER_MODULE)[0]


def helix_angle(teeth: str, module: float, tooth_sum: float, centres: float) -> float:
    """The angle at which an unshifted pair closes the centre distance."""
    return 0.0 if teeth == "spur" else math.degrees(math.acos(min(module * tooth_sum / (2 * centres), 1)))


def shift(span: float, spanned: float, z: float, module: float, beta: float) -> float:
    unshifted = module * math.cos(PRESSURE_ANGLE) * (math.pi * (spanned - 0.5) + z * _involute(_transverse(beta)))
    return (span - unshifted) / (2 * module * math.sin(PRESSURE_ANGLE))


def tabled_span(tables: Tables, z: float) -> float:
    last = tables.spans.rows[-1]
    beyond = max(math.ceil((z - float(last["z_to"])) / TEETH_PER_SPAN), 0)
    return float(tables.spans.read_band("z_n", "z_from", "z_to", z)[0].value) + beyond


def span_counts(tables: Tables, span: float, z: float, module: float, beta: float) -> list[float]:
    """The counts of teeth that the jaws can span on this gear, first the one that explains the length best."""
    virtual = z * _involute(_transverse(beta)) / _involute(PRESSURE_ANGLE)
    counts = range(max(int(tabled_span(tables, z)) - 1, 1), int(tabled_span(tables, virtual)) + 2)
    return sorted(map(float, counts), key=lambda count: abs(shift(span, count, z, module, beta)))


def shift_sum(tooth_sum: float, module: float, beta: float, centres: float) -> float:
    """The sum of shifts at which the pair meshes without play. Raises ValueError where it cannot mesh at all."""
    transverse = _transverse(beta)
    working = math.acos(module * tooth_sum / (2 * math.cos(math.radians(beta))) * math.cos(transverse) / centres)
    return tooth_sum * (_involute(working) - _involute(transverse)) / (2 * math.tan(PRESSURE_ANGLE))

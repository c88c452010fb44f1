"""The model-written notes in `notes/`, each with its variant, its practicals and its faults under the invented data."""

from pathlib import Path

NOTES = Path(__file__).parent / "notes"
LABELS = {
    "11a": (4, [11], {}),
    "11b": (1, [11], {"bar_A2"}),
    "12a": (3, [12], {}),
    "12b": (1, [12], {}),
    "12c": (2, [12], {"rivet_tau"}),
    "13a": (1, [13], {"shaft_D4"}),
    "14a": (6, [14], {}),
    "14b": (4, [14], {"beam_M_max"}),
    "15a": (1, [15], {}),
    "15b": (2, [15], {"drive_T2"}),
    "16a": (2, [16], {}),
    "17a": (4, [17], {"spur_df2"}),
    "18a": (3, [18, 20], {}),
    "19a": (2, [19], {}),
    "20a": (1, [20], {"bearing_life"}),
    "11c": (2, [11], {}),
    "12d": (4, [12], {}),
    "13b": (2, [13], {}),
    "13c": (3, [13], {}),
    "14c": (5, [14], {}),
    "15c": (5, [15], {}),
    "16b": (10, [16], {}),
    "18b": (7, [18], {"helical_d1"}),
    "19b": (4, [19], {"reducer_holds"}),
}

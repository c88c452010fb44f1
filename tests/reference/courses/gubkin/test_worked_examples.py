"""The manual's worked examples, run through the declared steps. Where it misprints, the corrected value is expected."""

import pytest

from reference.catalogue import load_course
from reference.model.rules import apply
from reference.model.steps import Lookup

COURSE = load_course("gubkin")


def run(given, wanted):
    """Compute each wanted step from the given values and the ones before it."""
    values = COURSE.settle_facts(given) | given
    for name in wanted:
        step = COURSE.steps[name]
        if isinstance(step, Lookup):
            values[name] = apply(step.read, values)[0].value
        else:
            values[name] = step.first_route(values).expression.evaluate(values)
    return values


ETAS = {"eta_first": 0.99, "eta_gear": 0.98, "eta_bearing": 0.99, "eta_last": 0.94}

# fmt: off
EXAMPLES = {
    "1.6 efficiency": ({**ETAS, "last_drive": "chain"}, {"eta": 0.894}),
    "1.6 kinematics": (
        {**ETAS, "last_drive": "chain", "P_out": 3.6, "eta": 0.89, "n_out": 47.2, "motor": "112MB6", "u_red": 4},
        {
            "P_req": 4.045, "P_motor": 4, "n_sync": 1000, "n_motor": 950, "d_motor": 32, "u_total": 20.13,
            "u_red_calc": 4.49, "u_open": 5.03, "n_pinion": 950, "n_wheel": 237.5, "n_last": 47.2,
            "omega_pinion": 99.4, "omega_wheel": 24.86, "omega_last": 4.94, "P_start": 4, "P_pinion": 4,
            "P_wheel": 3.84, "P_last": 3.575, "T_pinion": 40.24, "T_wheel": 154.5, "T_last": 723.3,
        },
    ),
    "1.6 overload": ({"P_req": 4.04, "P_motor": 4}, {"overload": 1.0}),
    "2.12 allowables": (
        {
            "HB1": 270, "HB2": 220, "steel1": "40Х", "treatment1": "improved", "steel2": "40Х", "K_FC": 1,
            "treatment2": "normalised", "n_pinion": 950, "n_wheel": 237.5, "life": 10 * 365 * 0.82 * 8,
        },
        {
            "S_H": 1.1, "sigma_HO1": 610, "N_HG1": 2.5e7, "N_HE1": 13.65e8, "K_HL1": 1, "sigma_HP1": 554.5,
            "sigma_HO2": 510, "N_HG2": 1e7, "N_HE2": 3.41e8, "K_HL2": 1, "sigma_HP2": 463.6, "sigma_HP": 509,
            "S_F": 1.75, "sigma_FO1": 486, "K_FL1": 1, "sigma_FP1": 278, "sigma_FO2": 396, "K_FL2": 1, "sigma_FP2": 226,
        },
    ),
    "2.12 centre distance": (
        {"u_red": 4, "T_wheel": 198, "sigma_HP": 509, "psi_ba": 0.25, "a": 125, "m": 1.5, "beta_first": 10, "z1": 32},
        {"psi_bd": 0.625, "K_Hbeta": 1.0125, "a_calc": 128.9, "z1_calc": 32.8, "z2": 128, "cos_beta": 0.96},
    ),
    "2.12 geometry and strength, with the 132 teeth that the example goes on with": (
        {
            "u_red": 4, "T_wheel": 198, "n_pinion": 950, "a": 125, "m": 1.5, "z1": 32, "z2": 132, "b2": 30,
            "K_Hbeta": 1.01, "K_Halpha": 1.13, "K_Fbeta": 1.02, "sigma_FP1": 278, "sigma_FP2": 226,
        },
        {
            "cos_beta": 0.984, "beta": 10.27, "d1": 48.8, "d2": 201.2, "da1": 51.8, "da2": 204.2, "df1": 45.03,
            "df2": 197.45, "a_check": 125, "b1": 35, "V": 2.426, "grade": 9, "F_t": 1968, "F_r": 728, "F_a": 356,
            "eps_beta": 1.134, "eps_alpha": 1.73, "Z_eps": 0.76, "Z_H": 1.74, "K_HV": 1.04, "sigma_H": 513.6,
            "zv1": 33.6, "zv2": 138.5, "Y_F1": 3.76, "Y_F2": 3.61, "K_Falpha": 1.35, "K_FV": 1.10, "K_F": 1.122,
            "Y_beta": 0.927, "Z_Fbeta": 0.724, "sigma_F": 128.3,
        },
    ),
    "3.2": (
        {"T_pinion": 54.46, "T_wheel": 209.1, "tau_in": 15, "tau_out": 15, "motor": "132S6"},
        {"d_motor": 38, "d_in_calc": 26.3, "d_out_calc": 41.15},
    ),
    "3.5": (
        {
            "F_t": 4080, "F_r": 1490, "F_a": 980, "d2": 110, "T_wheel": 180, "d_seat": 30, "shaft_steel": "45",
            "sigma_B": 600, "K_surface": 1,
        },
        {
            "span": 96, "R_By": 1025.7, "R_Ay": 464.3, "R_Ax": 2040, "R_Bx": 2040, "M_x": 98.47, "M_y": 195.84,
            "M": 219.2, "sigma_limit": 258, "tau_limit": 149.6, "W_x": 2700, "W_p": 5400, "sigma_a": 81.18,
            "tau_a": 16.67, "K_sigma": 1.7, "K_tau": 1.4, "K_d_sigma": 0.88, "K_d_tau": 0.77, "S_sigma": 1.645,
            "S_tau": 4.81, "S": 1.557,
        },
    ),
    "4.2 axial loads": (
        {
            "bearing_kind": "angular", "bearing": "36207", "R_Ax": 2040, "R_Bx": 2040, "R_Ay": 464, "R_By": 1025,
            "e_min1": 0.45, "e_min2": 0.45, "F_a": 980,
        },
        {"C": 30.8, "C0": 17.8, "R1": 2092, "R2": 2283, "S1": 941, "S2": 1027, "A1": 941, "A2": 1921},
    ),
    "4.2 life": (
        {"X": 0.45, "Y": 1.33, "R2": 2290, "A2": 1753, "V_ring": 1, "K_safe": 1.25, "K_T": 1, "C": 30.8,
         "n_wheel": 950},
        {"P_eq": 4202, "L_h": 6907},
    ),
    "4.2 after the change of bearing": (
        {"bearing": "46307", "A2": 1753, "R2": 2290},
        {"C": 42.6, "C0": 24.7, "load_ratio": 0.071, "e": 0.68, "X": 0.41, "Y": 0.87},
    ),
    "4.3, with the axial load of 0.7 kN": (
        {"bearing": "207", "F_a": 700, "R2": 2290},
        {"C": 25, "C0": 13.7, "A2": 700, "load_ratio": 0.0511, "e": 0.253, "X": 0.56, "Y": 1.759},
    ),
    "5.1": (
        {"T_wheel": 98, "key_d": 35, "key_l": 32},
        {"key_b": 10, "key_h": 8, "key_t1": 5, "key_lp": 22, "sigma_crush": 84.8},
    ),
}
# fmt: on


@pytest.mark.parametrize("name", EXAMPLES)
def test_example_is_reproduced(name):
    given, expected = EXAMPLES[name]
    values = run(given, expected)
    assert {step: values[step] for step in expected} == pytest.approx(expected, rel=0.003)


def test_life_factor_rises_below_the_base_count_and_is_capped():
    assert run({"N_HE2": 1e7, "N_HG2": 2.5e7}, ["K_HL2"])["K_HL2"] == pytest.approx(1.165, abs=0.001)
    assert run({"N_HE2": 10, "N_HG2": 2.5e7}, ["K_HL2"])["K_HL2"] == 2.4
    assert run({"N_HE2": 1e6}, ["K_FL2"])["K_FL2"] == pytest.approx(1.26, abs=0.001)


def test_pair_allowable_is_capped_at_a_quarter_over_the_weaker():
    assert run({"sigma_HP1": 700, "sigma_HP2": 400}, ["sigma_HP"])["sigma_HP"] == 500


def test_induced_force_of_the_loaded_support_governs_when_the_axial_force_is_small():
    values = run({"bearing_kind": "angular", "S1": 300, "S2": 500, "F_a": 120}, ["A1", "A2"])
    assert (values["A1"], values["A2"]) == (380, 500)

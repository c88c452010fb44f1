"""A course is a function of its data, so editions of it live side by side."""

import sys
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest

from reference.catalogue import course_names, data_files, load_course
from reference.model.edition import Edition
from reference.model.rules import apply


def edition(key_width, greatest_ratio):
    data = data_files("gubkin")
    keys = f"d_from,d_to,key_b,key_h,key_t1\n1,500,{key_width},8,5\n"
    ratios = data["ratios"].replace("closed_cylindrical,3,5,6.3", f"closed_cylindrical,3,5,{greatest_ratio}")
    return Edition.of("gubkin", {"keys": keys, "ratios": ratios})


def key_width_and_ratio_limit(course):
    """A rule reads the first when it is applied. The second went into a formula when the course was declared."""
    (width,) = apply(course.steps["key_b"].read, {"key_d": 35.0, "keys": "one"})
    return width.value, course.steps["reducer_ratio_limit"].routes[0].text


def test_two_editions_and_the_shipped_course_built_in_threads_keep_their_own_tables():
    wanted = [edition(7, 6.5), "gubkin", edition(9, 7.5)]
    together = Barrier(len(wanted))

    def build(course):
        together.wait()
        return load_course(course)

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(len(wanted)) as pool:
            courses = list(pool.map(build, wanted))
    finally:
        sys.setswitchinterval(interval)
    assert [course.id for course in courses] == wanted
    # The shipped values are those of the manual's tables 5.1 and 1.4.
    assert list(map(key_width_and_ratio_limit, courses)) == [
        (7, "u_red <= 6.5"),
        (10, "u_red <= 6.3"),
        (9, "u_red <= 7.5"),
    ]


@pytest.mark.parametrize("name", course_names())
def test_an_edition_runs_no_module_again_and_shares_no_table(name):
    shipped = load_course(name)
    course = load_course(Edition.of(name, {"variants": data_files(name)["variants"]}))
    assert (course.name, list(course.steps)) == (name, list(shipped.steps))
    assert not set(course.tables) & set(shipped.tables)
    # The glossary is a constant of the course's modules: running them again would make another.
    assert course.glossary is shipped.glossary

"""The commented course file that `grader init` writes."""

from collections.abc import Collection, Iterator
from dataclasses import asdict

from grader.config.course_file.marks import COSTS_IN_PERCENT, PERCENT
from grader.config.course_file.source import VERSION
from grader.config.settings import Settings
from grader.wording.messages import wording
from grader.wording.typeset import symbol_of
from reference.model.course import Course
from reference.words import Language

COMMENT_COLUMN = 28


def course_file_template(course: Course, language: Language) -> str:
    """As it stands, it loads to the default settings."""
    defaults = Settings()

    def about(key: str) -> list[str]:
        return [f"# {line}".rstrip() for line in wording(f"course_file.template.{key}", language).strip().splitlines()]

    def table(name: str, values: dict[str, float], in_percent: Collection[str]) -> Iterator[str]:
        yield from (*about(f"{name}.about"), f"[{name}]")
        for key, value in values.items():
            yield from (*about(f"{name}.{key}"), f"{key} = {value * (PERCENT if key in in_percent else 1):g}")

    tolerances, margins = asdict(defaults.tolerances), asdict(defaults.margins)
    points = (_suggestion(f"{work.number} = {work.points:g}", work.title[language]) for work in course.homeworks)
    example = next(step for step in course.steps.values() if step.symbol and step.minor is False)
    spelling = next(iter(example.spellings.split()), example.symbol).format_map(course.fills(course.settle_facts({})))
    paragraphs = (
        (f"# {course.title[language]}", "#", *about("introduction")),
        (*about("version"), f"version = {VERSION}"),
        (*about("course"), f'course = "{course.id}"'),
        (*about("language"), f'# language = "{language}"'),
        (*about("required_homeworks"), f"required_homeworks = {list(defaults.required_homeworks)}"),
        (*about("carried_credit"), f"carried_credit = {defaults.carried_credit:g}"),
        (*about("plausible_factor"), f"plausible_factor = {defaults.plausible_factor:g}"),
        (*about("require_figures"), "require_figures = false"),
        table("tolerances", tolerances, tolerances),
        table("margins", margins, margins),
        table("costs", asdict(defaults.costs), COSTS_IN_PERCENT),
        (*about("scale"), "[scale]", *(f"{mark} = {least:g}" for mark, least in defaults.scale.items())),
        (*about("points"), "[points]", *points),
        (*about("tables"), "[tables]", '# variants = "variants.xlsx"'),
        (*about("spellings"), "[spellings]", f'# {example.id} = ["{spelling}"]'),
        (*about("weights"), "[weights]", *_weights(course, language)),
    )
    return "\n\n".join("\n".join(lines) for lines in paragraphs) + "\n"


def _suggestion(setting: str, explanation: str) -> str:
    return f"# {setting:<{COMMENT_COLUMN}} # {explanation}"


def _weights(course: Course, language: Language) -> Iterator[str]:
    minor = wording("course_file.template.minor", language)
    for section in course.sections:
        yield from ("", f"# --- {section.title[language]} ---")
        for step in section.steps:
            explanation = " ".join(filter(None, (step.title[language], symbol_of(course, step.id, {}))))
            yield _suggestion(f"{step.id} = {step.weight:g}", explanation + f" ({minor})" * (step.minor is True))

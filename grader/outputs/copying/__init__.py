"""The instructor's pages on copying: an overview, and a printable page for each pair."""

from grader.outputs.copying.explanations import FOLDER
from grader.outputs.copying.pages import KEY, OVERVIEW, render_overview, render_pair, write_pages

__all__ = ["FOLDER", "KEY", "OVERVIEW", "render_overview", "render_pair", "write_pages"]

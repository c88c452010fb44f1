"""The instructor's pages on copying: an overview, and a printable page for each pair."""

from grader.copying.pages.writing import KEY, OVERVIEW, render_overview, render_pair, write_pages
from grader.copying.telling import FOLDER

__all__ = ["FOLDER", "KEY", "OVERVIEW", "render_overview", "render_pair", "write_pages"]

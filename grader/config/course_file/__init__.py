"""The optional TOML file in which an instructor sets the rules for marking, replaces tables or declares an assignment.

For a program that holds several instructors' courses at once, such as the service:

- `load_uploaded([(name, bytes), ...])` takes the course file with its spreadsheets, or one ZIP of them, and gives
  Settings. Its InputError names the user's own files, one problem to a line. `verify_uploaded` takes the same and
  also solves every variant, which may take seconds.
- `settings.course` is an `Edition` if the file replaces a table or declares steps, and otherwise a shipped
  course's name. An edition is a frozen value that holds the name, the tables and the declared steps. Pickling and
  stored records keep it, as does every result and copy profile made with these Settings. So
  `load_course(settings.course)` and `load_course(result.course)` work in any process, with nothing to register.
- Each edition is built from its own data and shares no table with another, so threads may load any number at once.
- A text column keeps only the plain name, and `load_course` of that is the shipped course or a KeyError. Load from
  the stored Settings. An edition never equals its plain name: to ask whether two are the same course in other
  editions, compare `str(settings.course)`.
- A result keeps the edition that it was marked by. A new file may drop steps or variants that a group still uses.
"""

from grader.config.course_file.loading import course_files_in, load_settings, load_uploaded
from grader.config.course_file.template import course_file_template
from grader.config.course_file.verifying import verify_uploaded

__all__ = ["course_file_template", "course_files_in", "load_settings", "load_uploaded", "verify_uploaded"]

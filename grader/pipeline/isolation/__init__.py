"""Running a job in a process of its own, so that a file which hangs or crashes its reader takes nothing else down."""

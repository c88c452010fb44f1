"""The tables. What the machine found is in `Result` and `Flag`; what people decided is in `Decision` alone."""

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.utils import timezone
from django.utils.functional import cached_property

from grader.pipeline.records import decode
from grader.results import Identity
from reference.catalogue import load_course
from reference.model.course import Course, Variant

NAME_LENGTH = 200
FILE_NAME_LENGTH = 400
DIGEST_LENGTH = 64


class Role(models.TextChoices):
    STUDENT = "student"
    INSTRUCTOR = "instructor"
    DEPARTMENT = "department"


class Account(AbstractBaseUser):
    """Staff sign in with a password, students with an access code. Codes and tokens are kept only as digests."""

    login = models.CharField(max_length=NAME_LENGTH, unique=True)
    name = models.CharField(max_length=NAME_LENGTH)
    role = models.CharField(max_length=16)
    is_active = models.BooleanField(default=True)
    code_digest = models.CharField(max_length=DIGEST_LENGTH, unique=True, null=True)
    token_digest = models.CharField(max_length=DIGEST_LENGTH, unique=True, null=True)

    objects = BaseUserManager()
    USERNAME_FIELD = "login"


class Group(models.Model):
    name = models.CharField(max_length=NAME_LENGTH)
    instructor = models.ForeignKey(Account, models.PROTECT, related_name="taught")
    course = models.CharField(max_length=64)
    """The plain name. What an instructor's course file makes of it is in the settings."""
    settings = models.JSONField()
    """An encoded `Settings` with every weight spelled out, so that a later release's defaults move no mark."""
    late_percent = models.FloatField(default=0)
    """Of the points earned, for each day begun."""
    late_cap = models.FloatField(default=50)
    daily_checks = models.PositiveIntegerField(default=5)
    search_failed = models.BooleanField(default=False)
    """The latest search for copying did not finish, so the absence of flags means nothing."""
    created_at = models.DateTimeField(default=timezone.now)

    @cached_property
    def syllabus(self) -> Course:
        """The course as this group has it, with the instructor's own tables or steps."""
        return load_course(decode(self.settings).course)


class Assignment(models.Model):
    """One of the course's homeworks, as set to a group."""

    group = models.ForeignKey(Group, models.CASCADE, related_name="assignments")
    number = models.PositiveSmallIntegerField()
    points = models.FloatField()
    deadline = models.DateTimeField(null=True)
    released = models.BooleanField(default=False)

    class Meta:
        ordering = ("number",)
        constraints = (models.UniqueConstraint(fields=("group", "number"), name="one_assignment"),)


class Student(models.Model):
    group = models.ForeignKey(Group, models.CASCADE, related_name="students")
    account = models.OneToOneField(Account, models.PROTECT, related_name="student")
    task = models.PositiveSmallIntegerField(null=True)
    """Always empty in a course without tasks."""
    variant = models.PositiveSmallIntegerField(null=True)

    class Meta:
        ordering = ("id",)

    @property
    def identity(self) -> Identity:
        return Identity(self.account.name, self.group.name, self.task, self.variant)

    @property
    def dealt(self) -> Variant | None:
        return self.group.syllabus.variant(self.task, self.variant)


class Purpose(models.TextChoices):
    SELF_CHECK = "self_check"
    HAND_IN = "hand_in"
    BATCH = "batch"
    """An instructor's upload of many notes, which a job sorts into hand-ins."""


class Submission(models.Model):
    receipt = models.CharField(max_length=32, unique=True)
    purpose = models.CharField(max_length=16)
    group = models.ForeignKey(Group, models.PROTECT, related_name="submissions")
    student = models.ForeignKey(Student, models.PROTECT, null=True, related_name="submissions")
    uploader = models.ForeignKey(Account, models.PROTECT, related_name="+")
    batch = models.ForeignKey("self", models.PROTECT, null=True, related_name="notes")
    homeworks = models.JSONField(default=list)
    """Empty means whichever the note holds."""
    doubts = models.JSONField(default=list)
    """Encoded doubts, from sorting its batch."""
    received_at = models.DateTimeField(default=timezone.now)
    handed_at = models.DateTimeField(null=True)
    """What lateness is counted from. Empty means on time."""

    class Meta:
        ordering = ("id",)


class Blob(models.Model):
    """A file's bytes under their SHA-256. They live in the database, which every worker can reach."""

    digest = models.CharField(max_length=DIGEST_LENGTH, primary_key=True)
    data = models.BinaryField()


class File(models.Model):
    submission = models.ForeignKey(Submission, models.CASCADE, related_name="files")
    name = models.CharField(max_length=FILE_NAME_LENGTH)
    size = models.PositiveBigIntegerField()
    blob = models.ForeignKey(Blob, models.PROTECT, related_name="+")

    class Meta:
        ordering = ("id",)


class Result(models.Model):
    """The automatic marking. The binary columns hold packed `records`."""

    submission = models.OneToOneField(Submission, models.CASCADE, primary_key=True, related_name="result")
    full = models.BinaryField()
    outline = models.BinaryField()
    """The same without the student's lines: enough to score a whole group quickly."""
    profile = models.BinaryField(null=True)
    """For the search for copying. Only the installation that made it uses it."""
    changed = models.JSONField(default=dict)
    """The earlier verdict of each step that the latest re-marking changed."""
    release = models.CharField(max_length=32)
    """The `installation_id` of the code that made the profile. Older rows hold a version number."""
    marked_at = models.DateTimeField(default=timezone.now)


class Flag(models.Model):
    """Two notes that may be copies. Nothing that computes a score reads this table."""

    first = models.ForeignKey(Submission, models.CASCADE, related_name="+")
    second = models.ForeignKey(Submission, models.CASCADE, related_name="+")
    level = models.CharField(max_length=16)
    reasons = models.JSONField()
    """Sentences, by language."""
    pages = models.BinaryField()
    """The side-by-side page, by language."""

    class Meta:
        ordering = ("level", "id")
        constraints = (models.UniqueConstraint(fields=("first", "second"), name="one_flag"),)


class Act(models.TextChoices):
    CORRECT = "correct"
    STEP = "step"
    ACCEPT = "accept"
    SET_ASIDE = "set_aside"
    ASSIGN = "assign"
    FLAG = "flag"
    TOTAL = "total"
    EXTEND = "extend"
    TEAM = "team"
    STUDENT = "student"
    DROP = "drop"
    REGRADE = "regrade"
    RELEASE = "release"
    RULES = "rules"
    ROSTER = "roster"
    DEAL = "deal"
    CODES = "codes"
    SCORING = "scoring"
    KEEP = "keep"
    """Follows from another decision, and so is not listed in the log."""


class Decision(models.Model):
    """Only ever added to. The latest for a subject is in force, and an empty value takes the earlier one back."""

    group = models.ForeignKey(Group, models.PROTECT, related_name="decisions")
    student = models.ForeignKey(Student, models.PROTECT, null=True, related_name="+")
    submission = models.ForeignKey(Submission, models.PROTECT, null=True, related_name="decisions")
    act = models.CharField(max_length=16)
    subject = models.CharField(max_length=64, default="")
    """The id of a step or an extra fault, a homework's number, a scoring, or the other note's receipt."""
    value = models.JSONField(null=True)
    comment = models.TextField(default="")
    author = models.ForeignKey(Account, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("id",)


class Work(models.TextChoices):
    MARK = "mark"
    SORT = "sort"
    COMPARE = "compare"


class Job(models.Model):
    """Work still to be done. This table is the queue's only memory: a row goes when its outcome is stored."""

    work = models.CharField(max_length=16)
    subject = models.BigIntegerField()
    """A submission's id or, for comparing, an instructor's."""
    priority = models.SmallIntegerField()
    due_at = models.DateTimeField(db_index=True)
    """While a worker has the job, the end of its lease."""
    claim = models.CharField(max_length=32, default="")
    attempts = models.PositiveSmallIntegerField(default=0)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("work", "subject"), name="one_job"),)


class Counter(models.Model):
    """Attempts within one window of a rate limit."""

    key = models.CharField(max_length=DIGEST_LENGTH, primary_key=True)
    count = models.PositiveIntegerField(default=0)
    expires_at = models.DateTimeField(db_index=True)

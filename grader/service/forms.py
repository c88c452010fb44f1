"""What each form may hold. A field's label is the entry of its name under `service.field`."""

from datetime import datetime
from typing import Any

from django import forms
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator

from grader.service.store.models import NAME_LENGTH, Purpose
from reference.catalogue import course_names

LONGEST_COMMENT = 2000
MOST_POINTS = 1000
YEARS = range(2000, 2200)
LOGIN = RegexValidator(r"^[\w.@+-]+\Z")


class Number(forms.FloatField):
    """Takes a decimal comma as well as a point."""

    def to_python(self, value: Any) -> Any:
        return super().to_python(value.replace(",", ".") if isinstance(value, str) else value)


class Moment(forms.DateTimeField):
    def to_python(self, value: Any) -> datetime | None:
        moment = super().to_python(value)
        if moment and moment.year not in YEARS:
            raise ValidationError(self.error_messages["invalid"])
        return moment


class Numbers(forms.TypedMultipleChoiceField):
    """Of homeworks or students. Whether the group has them is checked where they are used."""

    def valid_value(self, value: str) -> bool:
        return True


class SignIn(forms.Form):
    code = forms.CharField(required=False, max_length=NAME_LENGTH)
    login = forms.CharField(required=False, max_length=NAME_LENGTH)
    password = forms.CharField(required=False, strip=False, max_length=NAME_LENGTH)


class Password(forms.Form):
    password = forms.CharField(strip=False, max_length=NAME_LENGTH)
    new_password = forms.CharField(strip=False, max_length=NAME_LENGTH, validators=[validate_password])


class FirstInstructor(forms.Form):
    name = forms.CharField(max_length=NAME_LENGTH)
    login = forms.CharField(max_length=NAME_LENGTH, validators=[LOGIN])
    password = forms.CharField(strip=False, max_length=NAME_LENGTH, validators=[validate_password])


class Upload(forms.Form):
    purpose = forms.ChoiceField(choices=[(name.value, name.value) for name in (Purpose.SELF_CHECK, Purpose.HAND_IN)])
    homeworks = Numbers(required=False, coerce=int)
    group = forms.IntegerField(required=False)
    student = forms.IntegerField(required=False)
    handed_at = Moment(required=False)


class NewGroup(forms.Form):
    course = forms.ChoiceField(required=False, choices=lambda: [(name, name) for name in course_names()])
    group_name = forms.CharField(required=False, max_length=NAME_LENGTH)


class Rules(forms.Form):
    group_name = forms.CharField(max_length=NAME_LENGTH)
    late_percent = Number(min_value=0, max_value=100)
    late_cap = Number(min_value=0, max_value=100)
    daily_checks = forms.IntegerField(min_value=0, max_value=1000)


class Assignment(forms.Form):
    points = Number(min_value=0, max_value=MOST_POINTS)
    deadline = Moment(required=False)


class Choice(forms.Form):
    """Which button was pressed, about what, and why."""

    do = forms.CharField(max_length=32)
    step = forms.CharField(required=False, max_length=64)
    homework = forms.IntegerField(required=False)
    student = forms.IntegerField(required=False)
    members = Numbers(required=False, coerce=int)
    value = forms.CharField(required=False, max_length=64)
    points = Number(required=False, min_value=0, max_value=MOST_POINTS)
    deadline = Moment(required=False)
    comment = forms.CharField(required=False, max_length=LONGEST_COMMENT)


class Person(forms.Form):
    name = forms.CharField(max_length=NAME_LENGTH)
    task = forms.IntegerField(required=False)
    variant = forms.IntegerField(required=False)

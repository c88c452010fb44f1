"""Standard errors as formulas of a course: of a measured quantity, and of one computed from measurements.

SymPy takes the derivatives, and the result is written back as formula text, so that it is solved, marked and
typeset like any other. Angles are in degrees.
"""

import ast
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from reference.model.expression import OPERATORS, PI, Expression
from reference.model.measurements import is_scattered, measurements_of, squared_deviations
from reference.model.rules import with_inputs
from reference.model.steps import Formula, Leeway, Lookup, Route, Step
from reference.model.tables import TableValue
from reference.words import Words


def propagated(formula: str, errors: Mapping[str, str], *, result: str = "", through: Mapping[str, str] = {}) -> str:
    """The formula of σ_y = √Σ(∂y/∂x·σ_x)², where `errors` names the σ of each independent argument x.

    `through` gives the formulas of the intermediate steps by which the arguments reach y. Where `result` names y
    itself, a derivative is written with it if that is shorter: 3·y/x for a cube.
    """
    import sympy

    function = _symbolic(Expression(formula).tree, through)
    terms = []
    for name, error in errors.items():
        derivative = function.diff(sympy.Symbol(name))
        if derivative == 0:
            raise ValueError(f"{formula} does not depend on {name}")
        forms = [derivative, sympy.factor_terms(derivative), sympy.factor(derivative)]
        if result:
            forms.append(sympy.Symbol(result) * sympy.factor_terms(derivative / function))
        term = min(forms, key=sympy.count_ops) * sympy.Symbol(error)
        terms.append(min(_text(term), _text(-term), key=lambda text: (text[0] == "-", len(text))))
    return f"abs({terms[0]})" if len(terms) == 1 else f"sqrt({' + '.join(f'({term})**2' for term in terms)})"


def _text(expression: Any) -> str:
    """A difference is written with its positive part first: `l - b`, not `-b + l`."""
    from sympy import log
    from sympy.printing.str import StrPrinter

    printer = StrPrinter()
    printer._as_ordered_terms = lambda total, order=None: sorted(
        total.as_ordered_terms(), key=lambda term: term.could_extract_minus_sign()
    )
    return str(printer.doprint(expression.replace(log, _functions()["ln"])))


def _symbolic(node: ast.expr, through: Mapping[str, str]) -> Any:
    import sympy

    match node:
        case ast.Constant(value=int() | float() as number):
            return sympy.Rational(str(number))
        case ast.Name(id=name) if name in through:
            return _symbolic(Expression(through[name]).tree, through)
        case ast.Name(id=name):
            return sympy.pi if name == PI else sympy.Symbol(name)
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return -_symbolic(operand, through)
        case ast.BinOp(left=left, op=sign, right=right) if type(sign) in OPERATORS:
            first, second = _symbolic(left, through), _symbolic(right, through)
            return first**second if isinstance(sign, ast.Pow) else OPERATORS[type(sign)](first, second)
        case ast.Call(func=ast.Name(id=name), args=arguments) if name in _functions():
            return _functions()[name](*(_symbolic(argument, through) for argument in arguments))
    raise ValueError(f"no derivative for {ast.unparse(node)}")


@cache
def _functions() -> dict[str, Any]:
    """SymPy's own trigonometry works in radians, and would not be written back as the course writes it."""
    import sympy

    radian = sympy.pi / 180
    derivatives: dict[str, Callable[[Any], Any]] = {
        "sin": lambda x: functions["cos"](x) * radian,
        "cos": lambda x: -functions["sin"](x) * radian,
        "tan": lambda x: radian / functions["cos"](x) ** 2,
        "asin": lambda x: 1 / (radian * sympy.sqrt(1 - x**2)),
        "acos": lambda x: -1 / (radian * sympy.sqrt(1 - x**2)),
        "atan": lambda x: 1 / (radian * (1 + x**2)),
        "ln": lambda x: 1 / x,
        "lg": lambda x: 1 / (x * functions["ln"](10)),
        "exp": lambda x: functions["exp"](x),
    }
    # SymPy caches by a function's name, so these keep a prefix to stay apart from its own.
    functions: dict[str, Any] = {
        name: type(
            f"course_{name}",
            (sympy.Function,),
            _methods(name, rule),
        )
        for name, rule in derivatives.items()
    }
    return functions | {"sqrt": sympy.sqrt, "root": sympy.root}


def _methods(name: str, derivative: Callable[[Any], Any]) -> dict[str, Any]:
    return {
        "fdiff": lambda self, argindex=1: derivative(self.args[0]),
        "_sympystr": lambda self, printer: f"{name}({printer.doprint(self.args[0])})",
    }


def standard_error(measured: Step, symbol: str, instrument: str, **declared: Any) -> tuple[Step, ...]:
    """The steps that end in `sigma_<id>`: from the scatter of the measurements, or else the instrument's own error.

    `declared` goes to that last step: its spellings, its source.
    """
    name = measured.id
    scattered = with_inputs(is_scattered, name)
    alike: dict[str, Any] = {"when": measured.when, "minor": True, "weight": 0.5}
    variance = f"{name}_squares / ({name}_count * ({name}_count - 1))"

    def titled(ru: str, en: str) -> Words:
        about = [title[0].lower() + title[1:] for title in (measured.title.ru, measured.title.en)]
        return Words(f"{ru} ({about[0]})", f"{en} ({about[1]})")

    return (
        Lookup(
            f"{name}_count",
            "n_изм",
            "",
            titled("Число замеров", "Count of readings"),
            read=with_inputs(lambda value: [TableValue(float(len(measurements_of(value))))], name),
            shown=False,
            **alike,
        ),
        Lookup(
            f"{name}_squares",
            "Σδ²",
            f"{measured.unit}²" * bool(measured.unit),
            titled("Сумма квадратов отклонений от среднего", "Sum of squared deviations from the mean"),
            read=with_inputs(lambda value: [TableValue(squared_deviations(value))], name),
            shown=False,
            **alike,
        ),
        Formula(
            f"sigma_{name}",
            symbol,
            measured.unit,
            titled("Средняя квадратическая погрешность", "Standard error"),
            by=[
                Route(f"sqrt({variance})", scattered),
                instrument,
                Route(f"sqrt({variance} + {instrument}**2)", scattered),
            ],
            subject=measured.subject,
            shown=scattered,
            leeway=Leeway.ANY,
            **alike | declared,
        ),
    )
